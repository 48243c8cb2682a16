! prand's parallel random streams for Fortran, with the same bits as `prand gen`. The names are those of prand.h.
!
!   use prand
!   type(prand_stream) :: stream
!   call prand_open(stream, 'gm55', index=rank)
!   call prand_fill_f53(stream, values)
!   call prand_close(stream)
!
! A subroutine that fails sets its optional `status`, as `stat=` does, and without one stops the program with a message.
! Fortran has no unsigned integers, so words of 2^31 and above read as negative.
module prand
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none
  private

  public :: prand_open, prand_open_address, prand_clone, prand_close, prand_skip, prand_allow_overlap
  public :: prand_fill_u32, prand_fill_u64, prand_fill_f32, prand_fill_f64, prand_fill_f53
  public :: prand_fill_uniform, prand_fill_normal, prand_fill_exponential, prand_fill_integers
  public :: prand_next_u32, prand_next_u64, prand_next_f32, prand_next_f64, prand_next_f53
  public :: prand_address, prand_save, prand_restore, prand_warning, prand_strerror

  integer, parameter, public :: PRAND_OK = 0, PRAND_ERROR_ARGUMENT = 1, PRAND_ERROR_MEMORY = 2, &
    PRAND_ERROR_GENERATOR = 3, PRAND_ERROR_FAMILY = 4, PRAND_ERROR_SEED = 5, PRAND_ERROR_SEEDLESS = 6, &
    PRAND_ERROR_STREAM = 7, PRAND_ERROR_SUBSTREAM = 8, PRAND_ERROR_NUMBER = 9, PRAND_ERROR_LENGTH = 10, &
    PRAND_ERROR_LAST_POSITION = 11, PRAND_ERROR_DISTRIBUTION = 12, PRAND_ERROR_ADDRESS = 13, PRAND_ERROR_PARAMS = 14, &
    PRAND_ERROR_SAVED = 15, PRAND_ERROR_INSTRUCTION_SET = 16, PRAND_ERROR_BUILD = 17

  ! Assignment gives another name for the same stream. prand_clone gives a copy.
  type, public :: prand_stream
    ! The prand_stream * of C, for mixed programs.
    type(c_ptr) :: handle = c_null_ptr
  end type

  ! Whole numbers from low to high, both included, of the kind of the array.
  interface prand_fill_integers
    module procedure fill_integers_32, fill_integers_64
  end interface

  integer(c_size_t), parameter :: ADDRESS_SIZE = 4608

  type, bind(c) :: c_options
    type(c_ptr) :: family, seed, stream, substream, skip
    integer(c_int) :: allow_overlap
  end type

  include 'prand-interfaces.fi'

contains

  ! Opens stream `index` (default 0) of a family, and passes over `skip` words. A number is an integer of 32 or 64 bits,
  ! or text for one of any size: '2^100'. A seed of several words is text with commas.
  subroutine prand_open(stream, generator, index, family, seed, substream, skip, allow_overlap, status)
    type(prand_stream), intent(out) :: stream
    character(*), intent(in) :: generator
    class(*), intent(in), optional :: index, seed, substream, skip
    character(*), intent(in), optional :: family
    logical, intent(in), optional :: allow_overlap
    integer, intent(out), optional :: status
    character(:, c_char), allocatable, target :: family_text, seed_text, index_text, substream_text, skip_text
    type(c_options) :: options

    options = c_options(c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, c_null_ptr, 0)
    if (present(family)) call keep(family, family_text, options%family)
    if (present(seed)) call keep(seed, seed_text, options%seed)
    if (present(index)) call keep(index, index_text, options%stream)
    if (present(substream)) call keep(substream, substream_text, options%substream)
    if (present(skip)) call keep(skip, skip_text, options%skip)
    if (present(allow_overlap)) options%allow_overlap = merge(1, 0, allow_overlap)
    call report(c_open_with(stream%handle, trim(generator)//c_null_char, options), status)
  end subroutine

  ! Opens the stream that flags of `prand gen` name: 'gm55 --stream 42 --skip 2^65'.
  subroutine prand_open_address(stream, address, status)
    type(prand_stream), intent(out) :: stream
    character(*), intent(in) :: address
    integer, intent(out), optional :: status
    call report(c_open_address(stream%handle, address//c_null_char), status)
  end subroutine

  ! Opens the stream that prand_save wrote.
  subroutine prand_restore(stream, saved, status)
    type(prand_stream), intent(out) :: stream
    character(*), intent(in) :: saved
    integer, intent(out), optional :: status
    call report(c_restore(stream%handle, saved//c_null_char), status)
  end subroutine

  subroutine prand_clone(copy, stream, status)
    type(prand_stream), intent(out) :: copy
    type(prand_stream), intent(in) :: stream
    integer, intent(out), optional :: status
    call report(c_clone(copy%handle, stream%handle), status)
  end subroutine

  ! Closing a stream that is not open does nothing.
  subroutine prand_close(stream)
    type(prand_stream), intent(inout) :: stream
    call report(c_close(stream%handle))
    stream%handle = c_null_ptr
  end subroutine

  ! `words` is a number as in prand_open.
  subroutine prand_skip(stream, words, status)
    type(prand_stream), intent(inout) :: stream
    class(*), intent(in) :: words
    integer, intent(out), optional :: status
    character(:, c_char), allocatable :: text
    call spell(words, text)
    call report(c_skip_text(stream%handle, text), status)
  end subroutine

  subroutine prand_allow_overlap(stream, allowed, status)
    type(prand_stream), intent(inout) :: stream
    logical, intent(in) :: allowed
    integer, intent(out), optional :: status
    call report(c_allow_overlap(stream%handle, merge(1_c_int, 0_c_int, allowed)), status)
  end subroutine

  include 'prand-values.fi'

  ! The address of the next word, as arguments for `prand gen` or prand_open_address.
  function prand_address(stream) result(address)
    type(prand_stream), intent(in) :: stream
    character(:), allocatable :: address
    character(ADDRESS_SIZE, c_char) :: text
    call report(c_address(stream%handle, text, ADDRESS_SIZE))
    address = text(:index(text, c_null_char) - 1)
  end function

  ! A checkpoint for prand_restore: one line of under 512 characters.
  function prand_save(stream) result(saved)
    type(prand_stream), intent(in) :: stream
    character(:), allocatable :: saved
    character(ADDRESS_SIZE, c_char) :: text
    call report(c_save(stream%handle, text, ADDRESS_SIZE))
    saved = text(:index(text, c_null_char) - 1)
  end function

  ! A known defect of this very stream, or no characters.
  function prand_warning(stream) result(warning)
    type(prand_stream), intent(in) :: stream
    character(:), allocatable :: warning
    call copy_text(c_warning(stream%handle), warning)
  end function

  ! The cause and the cure of a status.
  function prand_strerror(status) result(message)
    integer, intent(in) :: status
    character(:), allocatable :: message
    call copy_text(c_strerror(int(status, c_int)), message)
  end function

  subroutine report(outcome, status)
    integer(c_int), intent(in) :: outcome
    integer, intent(out), optional :: status
    character(:), allocatable :: message
    if (present(status)) then
      status = outcome
    else if (outcome /= PRAND_OK) then
      call copy_text(c_strerror(outcome), message)
      write (error_unit, '(2a)') 'prand: ', message
      flush (error_unit)
      error stop 2
    end if
  end subroutine

  ! This and `spell` are subroutines because gfortran keeps the length of a function's text in static memory, which
  ! threads would share.
  subroutine copy_text(from, text)
    type(c_ptr), intent(in) :: from
    character(:), allocatable, intent(out) :: text
    character(kind=c_char), pointer :: characters(:)
    text = ''
    if (.not. c_associated(from)) return
    call c_f_pointer(from, characters, [c_strlen(from)])
    text = transfer(characters, repeat(' ', size(characters)))
  end subroutine

  ! A number or a name as C's text. Any other type, such as a real, becomes text that C refuses.
  subroutine spell(given, text)
    class(*), intent(in) :: given
    character(:, c_char), allocatable, intent(out) :: text
    character(20) :: digits
    digits = '?'
    select type (given)
    type is (character(*))
      text = trim(given)//c_null_char
      return
    type is (integer(c_int32_t))
      write (digits, '(i0)') given
    type is (integer(c_int64_t))
      write (digits, '(i0)') given
    end select
    text = trim(digits)//c_null_char
  end subroutine

  ! Spells an option into `text`, which must outlive the pointer.
  subroutine keep(given, text, pointer)
    class(*), intent(in) :: given
    character(:, c_char), allocatable, target, intent(out) :: text
    type(c_ptr), intent(out) :: pointer
    call spell(given, text)
    pointer = c_loc(text)
  end subroutine

end module
