cmake_minimum_required(VERSION 3.16...3.25)
include(generated/version.cmake)
project(prand VERSION ${PRAND_VERSION} DESCRIPTION "Parallel random streams with exact jump-ahead" LANGUAGES C CXX)

include(CheckLanguage)
include(CheckSymbolExists)
include(GNUInstallDirs)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" prand_is_top)
option(PRAND_PORTABLE "Use no instruction set beyond the compiler's default" OFF)
option(PRAND_FORTRAN "Build the Fortran module if there is a Fortran compiler" ON)
option(PRAND_INSTALL "Install the libraries" ${prand_is_top})
option(PRAND_WERROR "Treat warnings as errors" OFF)
# Unoptimized kernels are a hundred times slower, so this holds for every build type.
set(PRAND_OPTIMIZATION -O3 CACHE STRING "The library's optimization flag")

if(MSVC OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8 OR CMAKE_C_BYTE_ORDER STREQUAL BIG_ENDIAN)
  message(FATAL_ERROR "prand needs GCC or Clang, and a little-endian 64-bit processor")
endif()

set(prand_flags_sse2 -DVECTOR_BYTES=16)
set(prand_flags_avx2 -DVECTOR_BYTES=32 -mavx2 -mfma)
set(prand_flags_avx512 -DVECTOR_BYTES=64 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mfma)
set(prand_flags_neon -DVECTOR_BYTES=16)
set(prand_flags_portable -DVECTOR_BYTES=16)
check_symbol_exists(__x86_64__ "" PRAND_IS_X86_64)
check_symbol_exists(__aarch64__ "" PRAND_IS_AARCH64)
if(PRAND_IS_X86_64 AND NOT PRAND_PORTABLE)
  set(prand_instruction_sets sse2 avx2 avx512)
elseif(PRAND_IS_AARCH64 AND NOT PRAND_PORTABLE)
  set(prand_instruction_sets neon)
else()
  set(prand_instruction_sets portable)
  add_compile_definitions(PORTABLE_KERNELS)
endif()

# Each source is compiled once, for the static libraries and the shared one alike.
function(prand_add_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PRIVATE include)
  # The bits need exact arithmetic, whatever flags the enclosing project uses.
  target_compile_options(${name} PRIVATE ${PRAND_OPTIMIZATION} -fno-fast-math -Wall -Wextra
    $<$<BOOL:${PRAND_WERROR}>:-Werror> -include ${PROJECT_SOURCE_DIR}/library/prefix.h)
  set_target_properties(${name} PROPERTIES C_STANDARD 11 CXX_STANDARD 17 POSITION_INDEPENDENT_CODE ON
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
endfunction()

prand_add_objects(prand_core
  library/address.c library/distributions.c library/engine.c library/messages.c library/open.c library/position.c
  library/wide.c library/words.c generated/catalog.c kernels/generators/dispatch.c kernels/values/values.c)
set(prand_objects $<TARGET_OBJECTS:prand_core>)

# Only these get instruction-set flags; the library chooses among them at run time. They need no C++ runtime.
foreach(set IN LISTS prand_instruction_sets)
  prand_add_objects(prand_${set} kernels/generators/kernels.cpp kernels/values/convert.cpp)
  target_compile_definitions(prand_${set} PRIVATE KERNEL_SET=${set}Kernels CONVERTER=${set}Convert)
  target_compile_options(prand_${set} PRIVATE ${prand_flags_${set}} -ffp-contract=fast -fno-exceptions -fno-rtti)
  list(APPEND prand_objects $<TARGET_OBJECTS:prand_${set}>)
endforeach()
set(CMAKE_CXX_IMPLICIT_LINK_LIBRARIES "")

prand_add_objects(prand_by_value generated/classic.c)
prand_add_objects(prand_by_reference generated/classic.c)
target_compile_definitions(prand_by_reference PRIVATE PRAND_CLASSIC_FORTRAN)
# Gathering a small state into one vector store makes the next call wait for it, which doubles the time of a word.
set_source_files_properties(generated/classic.c PROPERTIES COMPILE_OPTIONS -fno-tree-slp-vectorize)

# Each library is whole by itself. Other projects know it as prand::${alias}.
function(prand_add_library name kind alias file)
  add_library(${name} ${kind} ${prand_objects} ${ARGN})
  add_library(prand::${alias} ALIAS ${name})
  target_include_directories(${name} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${name} PUBLIC m)
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${alias} OUTPUT_NAME ${file} LINKER_LANGUAGE C)
  set(prand_libraries ${prand_libraries} ${name} PARENT_SCOPE)
endfunction()

prand_add_library(prand STATIC prand prand $<TARGET_OBJECTS:prand_by_value>)
prand_add_library(prand_shared SHARED shared prand $<TARGET_OBJECTS:prand_by_value>)
set_target_properties(prand_shared PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
prand_add_library(prand_classic_fortran STATIC classic_fortran prand_classic_fortran
  $<TARGET_OBJECTS:prand_by_reference>)

add_library(prand_classic INTERFACE)
add_library(prand::classic ALIAS prand_classic)
target_include_directories(prand_classic INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/prand/classic>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/prand/classic>)
target_link_libraries(prand_classic INTERFACE prand)
set_target_properties(prand_classic PROPERTIES EXPORT_NAME classic)
list(APPEND prand_libraries prand_classic)

# An enclosing project gets the module only if it uses Fortran itself.
if(PRAND_FORTRAN AND prand_is_top)
  check_language(Fortran)
  if(CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
  endif()
endif()
if(PRAND_FORTRAN AND CMAKE_Fortran_COMPILER_LOADED)
  prand_add_library(prand_fortran STATIC fortran prand_fortran fortran/prand.f90)
  target_compile_options(prand_fortran PRIVATE -O2)
  if(CMAKE_Fortran_COMPILER_ID STREQUAL GNU)
    # Without -frecursive, gfortran keeps some local variables in static memory, which threads would share.
    target_compile_options(prand_fortran PRIVATE -frecursive -Wall -Wextra $<$<BOOL:${PRAND_WERROR}>:-Werror>)
  endif()
  target_include_directories(prand_fortran INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}>)
  set_target_properties(prand_fortran PROPERTIES
    Fortran_MODULE_DIRECTORY ${PROJECT_BINARY_DIR} POSITION_INDEPENDENT_CODE ON)
endif()

# Beside the shared library, the Python module finds it.
configure_file(python/prand.py prand.py COPYONLY)

if(prand_is_top)
  enable_testing()
  add_executable(prand_self_test library/self-test.c generated/known-words.c)
  target_link_libraries(prand_self_test PRIVATE prand)
  set_target_properties(prand_self_test PROPERTIES C_STANDARD 11 LINKER_LANGUAGE C)
  add_test(NAME known_words COMMAND prand_self_test)
endif()

if(PRAND_INSTALL)
  include(cmake/install.cmake)
endif()
