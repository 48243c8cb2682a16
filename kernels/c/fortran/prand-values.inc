! The procedures of the module in prand.f90 that give values. A fill takes a scalar or an array of any rank, and goes !
through it in array element order. subroutine prand_fill_u32(stream, values, status) type(prand_stream), intent(inout)
:: stream integer(c_int32_t), intent(inout), contiguous, target :: values(..) integer, intent(out), optional :: status
call report(c_fill_u32(stream%handle, start_of(values), size(values, kind=c_size_t)), status) end subroutine ! Two words
a value. subroutine prand_fill_u64(stream, values, status) type(prand_stream), intent(inout) :: stream
integer(c_int64_t), intent(inout), contiguous, target :: values(..) integer, intent(out), optional :: status call
report(c_fill_u64(stream%handle, start_of(values), size(values, kind=c_size_t)), status) end subroutine ! In [0, 1),
from one word a value. subroutine prand_fill_f32(stream, values, status) type(prand_stream), intent(inout) :: stream
real(c_float), intent(inout), contiguous, target :: values(..) integer, intent(out), optional :: status call
report(c_fill_f32(stream%handle, start_of(values), size(values, kind=c_size_t)), status) end subroutine ! In [0, 1),
from one word a value. subroutine prand_fill_f64(stream, values, status) type(prand_stream), intent(inout) :: stream
real(c_double), intent(inout), contiguous, target :: values(..) integer, intent(out), optional :: status call
report(c_fill_f64(stream%handle, start_of(values), size(values, kind=c_size_t)), status) end subroutine ! In [0, 1),
with 53 random bits from two words a value. subroutine prand_fill_f53(stream, values, status) type(prand_stream),
intent(inout) :: stream real(c_double), intent(inout), contiguous, target :: values(..) integer, intent(out), optional
:: status call report(c_fill_f53(stream%handle, start_of(values), size(values, kind=c_size_t)), status) end subroutine !
In [low, high). subroutine prand_fill_uniform(stream, values, low, high, status) type(prand_stream), intent(inout) ::
stream real(c_double), intent(inout), contiguous, target :: values(..) real(c_double), intent(in) :: low, high integer,
intent(out), optional :: status call report(c_fill_uniform(stream%handle, start_of(values), size(values, kind=c_size_t),
low, high), status) end subroutine subroutine prand_fill_normal(stream, values, mean, deviation, status)
type(prand_stream), intent(inout) :: stream real(c_double), intent(inout), contiguous, target :: values(..)
real(c_double), intent(in) :: mean, deviation integer, intent(out), optional :: status call
report(c_fill_normal(stream%handle, start_of(values), size(values, kind=c_size_t), mean, deviation), status) end
subroutine subroutine prand_fill_exponential(stream, values, rate, status) type(prand_stream), intent(inout) :: stream
real(c_double), intent(inout), contiguous, target :: values(..) real(c_double), intent(in) :: rate integer, intent(out),
optional :: status call report(c_fill_exponential(stream%handle, start_of(values), size(values, kind=c_size_t), rate),
status) end subroutine subroutine fill_integers_64(stream, values, low, high, status) type(prand_stream), intent(inout)
:: stream integer(c_int64_t), intent(inout), contiguous, target :: values(..) integer(c_int64_t), intent(in) :: low,
high integer, intent(out), optional :: status call report(c_fill_integers(stream%handle, start_of(values), size(values,
kind=c_size_t), low, high), status) end subroutine ! A value is the low end plus an offset that depends only on the
ends' distance, so C can make the offsets as words. subroutine fill_integers_32(stream, values, low, high, status)
type(prand_stream), intent(inout) :: stream integer(c_int32_t), intent(inout), contiguous, target :: values(..)
integer(c_int32_t), intent(in) :: low, high integer, intent(out), optional :: status integer(c_int64_t), parameter ::
WORD = 2_c_int64_t**32 integer(c_int64_t) :: distance integer(c_int32_t), pointer :: flat(:) integer(c_int) :: outcome
distance = int(high, c_int64_t) - low outcome = PRAND_ERROR_DISTRIBUTION if (distance >= 0) outcome =
c_fill_integers_u32(stream%handle, start_of(values), size(values, kind=c_size_t), 0, & int(distance -
distance/(WORD/2)*WORD, c_int32_t)) call report(outcome, status) if (outcome /= PRAND_OK .or. size(values,
kind=c_size_t) == 0) return call c_f_pointer(c_loc(values), flat, [size(values, kind=c_size_t)]) flat =
int(modulo(int(flat, c_int64_t), WORD) + low, c_int32_t) end subroutine ! An empty array has no address. type(c_ptr)
function start_of(values) type(*), contiguous, target :: values(..) start_of = c_null_ptr if (size(values,
kind=c_size_t) > 0) start_of = c_loc(values) end function ! Single values. A draw that fails stops the program; a fill
of a scalar can report a status instead. Call one at most ! once in a statement, since Fortran leaves the order of calls
open. integer(c_int32_t) function prand_next_u32(stream) result(value) type(prand_stream), intent(inout) :: stream if
(.not. c_associated(stream%handle)) call report(PRAND_ERROR_ARGUMENT) value = c_next_u32(stream%handle) if (value == 0)
call report(c_error(stream%handle)) end function integer(c_int64_t) function prand_next_u64(stream) result(value)
type(prand_stream), intent(inout) :: stream if (.not. c_associated(stream%handle)) call report(PRAND_ERROR_ARGUMENT)
value = c_next_u64(stream%handle) if (value == 0) call report(c_error(stream%handle)) end function real(c_float)
function prand_next_f32(stream) result(value) type(prand_stream), intent(inout) :: stream if (.not.
c_associated(stream%handle)) call report(PRAND_ERROR_ARGUMENT) value = c_next_f32(stream%handle) if (.not. value > 0)
call report(c_error(stream%handle)) end function real(c_double) function prand_next_f64(stream) result(value)
type(prand_stream), intent(inout) :: stream if (.not. c_associated(stream%handle)) call report(PRAND_ERROR_ARGUMENT)
value = c_next_f64(stream%handle) if (.not. value > 0) call report(c_error(stream%handle)) end function real(c_double)
function prand_next_f53(stream) result(value) type(prand_stream), intent(inout) :: stream if (.not.
c_associated(stream%handle)) call report(PRAND_ERROR_ARGUMENT) value = c_next_f53(stream%handle) if (.not. value > 0)
call report(c_error(stream%handle)) end function
