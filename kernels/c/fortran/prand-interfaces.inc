! The functions of prand.h, for the module in prand.f90. interface integer(c_int) function c_open_with(stream,
generator, options) bind(c, name='prand_open_with') import type(c_ptr), intent(out) :: stream character(kind=c_char),
intent(in) :: generator(*) type(c_options), intent(in) :: options end function integer(c_int) function
c_open_address(stream, address) bind(c, name='prand_open_address') import type(c_ptr), intent(out) :: stream
character(kind=c_char), intent(in) :: address(*) end function integer(c_int) function c_restore(stream, text) bind(c,
name='prand_restore') import type(c_ptr), intent(out) :: stream character(kind=c_char), intent(in) :: text(*) end
function integer(c_int) function c_clone(copy, stream) bind(c, name='prand_clone') import type(c_ptr), intent(out) ::
copy type(c_ptr), value :: stream end function integer(c_int) function c_close(stream) bind(c, name='prand_close')
import type(c_ptr), value :: stream end function integer(c_int) function c_skip_text(stream, words) bind(c,
name='prand_skip_text') import type(c_ptr), value :: stream character(kind=c_char), intent(in) :: words(*) end function
integer(c_int) function c_allow_overlap(stream, allowed) bind(c, name='prand_allow_overlap') import type(c_ptr), value
:: stream integer(c_int), value :: allowed end function integer(c_int) function c_fill_u32(stream, out, count) bind(c,
name='prand_fill_u32') import type(c_ptr), value :: stream, out integer(c_size_t), value :: count end function
integer(c_int) function c_fill_u64(stream, out, count) bind(c, name='prand_fill_u64') import type(c_ptr), value ::
stream, out integer(c_size_t), value :: count end function integer(c_int) function c_fill_f32(stream, out, count)
bind(c, name='prand_fill_f32') import type(c_ptr), value :: stream, out integer(c_size_t), value :: count end function
integer(c_int) function c_fill_f64(stream, out, count) bind(c, name='prand_fill_f64') import type(c_ptr), value ::
stream, out integer(c_size_t), value :: count end function integer(c_int) function c_fill_f53(stream, out, count)
bind(c, name='prand_fill_f53') import type(c_ptr), value :: stream, out integer(c_size_t), value :: count end function
integer(c_int) function c_fill_uniform(stream, out, count, low, high) bind(c, name='prand_fill_uniform') import
type(c_ptr), value :: stream, out integer(c_size_t), value :: count real(c_double), value :: low, high end function
integer(c_int) function c_fill_normal(stream, out, count, mean, deviation) bind(c, name='prand_fill_normal') import
type(c_ptr), value :: stream, out integer(c_size_t), value :: count real(c_double), value :: mean, deviation end
function integer(c_int) function c_fill_exponential(stream, out, count, rate) bind(c, name='prand_fill_exponential')
import type(c_ptr), value :: stream, out integer(c_size_t), value :: count real(c_double), value :: rate end function
integer(c_int) function c_fill_integers(stream, out, count, low, high) bind(c, name='prand_fill_integers') import
type(c_ptr), value :: stream, out integer(c_size_t), value :: count integer(c_int64_t), value :: low, high end function
integer(c_int) function c_fill_integers_u32(stream, out, count, low, high) bind(c, name='prand_fill_integers_u32')
import type(c_ptr), value :: stream, out integer(c_size_t), value :: count integer(c_int32_t), value :: low, high end
function integer(c_int32_t) function c_next_u32(stream) bind(c, name='prand_next_u32') import type(c_ptr), value ::
stream end function integer(c_int64_t) function c_next_u64(stream) bind(c, name='prand_next_u64') import type(c_ptr),
value :: stream end function real(c_float) function c_next_f32(stream) bind(c, name='prand_next_f32') import
type(c_ptr), value :: stream end function real(c_double) function c_next_f64(stream) bind(c, name='prand_next_f64')
import type(c_ptr), value :: stream end function real(c_double) function c_next_f53(stream) bind(c,
name='prand_next_f53') import type(c_ptr), value :: stream end function integer(c_int) function c_error(stream) bind(c,
name='prand_error') import type(c_ptr), value :: stream end function integer(c_int) function c_address(stream, text,
size) bind(c, name='prand_address') import type(c_ptr), value :: stream character(kind=c_char), intent(out) :: text(*)
integer(c_size_t), value :: size end function integer(c_int) function c_save(stream, text, size) bind(c,
name='prand_save') import type(c_ptr), value :: stream character(kind=c_char), intent(out) :: text(*) integer(c_size_t),
value :: size end function type(c_ptr) function c_warning(stream) bind(c, name='prand_warning') import type(c_ptr),
value :: stream end function type(c_ptr) function c_strerror(status) bind(c, name='prand_strerror') import
integer(c_int), value :: status end function integer(c_size_t) function c_strlen(text) bind(c, name='strlen') import
type(c_ptr), value :: text end function end interface
