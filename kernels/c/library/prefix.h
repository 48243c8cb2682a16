// Gives the kernels' external names the library's prefix. The build puts this before every source file.
#pragma once

#define avx2Convert prand_avx2_convert
#define avx2Kernels prand_avx2_kernels
#define avx512Convert prand_avx512_convert
#define avx512Kernels prand_avx512_kernels
#define conversionIsValid prand_conversion_is_valid
#define fillValues prand_fill_values
#define findConverter prand_find_converter
#define findKernel prand_find_kernel
#define instructionSetName prand_instruction_set_name
#define kernelById prand_kernel_by_id
#define neonConvert prand_neon_convert
#define neonKernels prand_neon_kernels
#define portableConvert prand_portable_convert
#define portableKernels prand_portable_kernels
#define sse2Convert prand_sse2_convert
#define sse2Kernels prand_sse2_kernels
