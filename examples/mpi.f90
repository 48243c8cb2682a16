! Estimates pi under MPI, with stream R for rank R. A rank's result is the same however many others there are.
!
!   prand export lib && cmake -S lib -B lib/build && cmake --build lib/build
!   mpifort mpi.f90 -I lib/build lib/build/libprand_fortran.a -o pi && mpiexec -n 4 ./pi
program pi_by_rank
  use iso_fortran_env, only: real64
  use mpi_f08
  use prand
  implicit none
  integer, parameter :: points = 1000000
  type(prand_stream) :: stream
  real(real64), allocatable :: xy(:, :)
  integer, allocatable :: counts(:)
  integer :: rank, ranks, inside, i

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  allocate (xy(2, points), counts(0:ranks - 1))

  call prand_open(stream, 'mrg32k3a', index=rank)
  call prand_fill_f53(stream, xy)
  call prand_close(stream)
  inside = count(sum(xy**2, dim=1) < 1)

  call MPI_Gather(inside, 1, MPI_INTEGER, counts, 1, MPI_INTEGER, 0, MPI_COMM_WORLD)
  if (rank == 0) then
    do i = 0, ranks - 1
      print '(a, i0, a, i0, a, i0, a, f6.4)', 'rank ', i, ': ', counts(i), ' of ', points, &
        ' inside, pi is about ', 4.0_real64*counts(i)/points
    end do
  end if
  call MPI_Finalize()
end program
