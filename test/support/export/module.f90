! Writes to words.bin the words of each line of stdin, which is a count and an address, and to values.bin values of each
! kind. With an argument, it reads past the safe length.
program module_test
  use iso_fortran_env
  use prand
  implicit none
  type(prand_stream) :: stream, copy
  character(1000) :: line
  character(600) :: saved
  integer(int32), allocatable :: words(:)
  integer(int32) :: dice(3, 5), wide(7), nothing(0)
  integer(int64) :: pairs(4)
  real(real32) :: singles(5)
  real(real64) :: grid(4, 3), one
  integer :: count, unit, status

  if (command_argument_count() > 0) then
    call prand_open(stream, 'gm19', skip='6e6')
    print *, prand_next_f64(stream)
  end if

  open (newunit=unit, file='words.bin', access='stream', status='replace')
  do
    read (*, '(a)', iostat=status) line
    if (status /= 0) exit
    read (line, *) count
    allocate (words(count))
    call prand_open_address(stream, line(index(line, ' '):))
    words(1) = prand_next_u32(stream)
    call prand_fill_u32(stream, words(2:))
    call prand_close(stream)
    write (unit) words
    deallocate (words)
  end do
  close (unit)

  open (newunit=unit, file='values.bin', access='stream', status='replace')
  call prand_open(stream, 'mrg32k3a  ', 3, family='rngstreams', seed='1,2,3,4,5,6', substream=2_int64**40, skip='2^70')
  call prand_fill_u64(stream, pairs); write (unit) pairs
  call prand_fill_f32(stream, singles); write (unit) singles
  call prand_fill_f64(stream, grid); write (unit) grid
  call prand_fill_f53(stream, grid(2, :)); write (unit) grid(2, :)
  call prand_fill_uniform(stream, one, -1.0_real64, 2.0_real64); write (unit) one
  call prand_fill_normal(stream, grid(1:3:2, :), 1.0_real64, 2.0_real64); write (unit) grid(1:3:2, :)
  call prand_fill_exponential(stream, grid, 3.0_real64); write (unit) grid
  call prand_fill_integers(stream, nothing, 1, 6)
  call prand_fill_integers(stream, dice, -2, 3); write (unit) int(dice, int64)
  call prand_fill_integers(stream, wide, -2000000000, 2000000000); write (unit) int(wide, int64)
  call prand_fill_integers(stream, pairs, -5_int64, 10_int64**15); write (unit) pairs
  call prand_skip(stream, 1000)
  saved = prand_save(stream)
  call prand_close(stream)
  call prand_restore(copy, saved)
  call prand_clone(stream, copy)
  call prand_close(copy)
  write (unit) prand_next_u64(stream)
  write (unit) prand_next_f32(stream)
  write (unit) prand_next_f64(stream)
  write (unit) prand_next_f53(stream)
  close (unit)
  print '(a)', prand_address(stream)

  call prand_fill_integers(stream, dice, 1, 0, status); call expect(PRAND_ERROR_DISTRIBUTION)
  call prand_skip(stream, '2^76', status); call expect(PRAND_ERROR_LENGTH)
  call prand_allow_overlap(stream, .true.)
  call prand_skip(stream, '2^76', status); call expect(PRAND_OK)
  call prand_skip(stream, 1e9, status); call expect(PRAND_ERROR_NUMBER)
  call prand_open(copy, 'gm55', index=-1, status=status); call expect(PRAND_ERROR_NUMBER)
  call prand_fill_f53(copy, grid, status); call expect(PRAND_ERROR_ARGUMENT)
  call prand_open(copy, 'hybridtaus-slide')
  print '(a)', prand_strerror(PRAND_OK), prand_warning(stream), prand_warning(copy)

contains

  subroutine expect(wanted)
    integer, intent(in) :: wanted
    if (status /= wanted) error stop 'wrong status'
  end subroutine

end program
