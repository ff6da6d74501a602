// MPI's handles and constants differ between implementations, so they stay behind these few C functions.
//
// Nothing blocks inside MPI: every operation is started and then polled, so that rank 0 also hears the alarm of a
// rank that has failed. Functions that wait give 1 if it has.

/** The most bytes in an alarm. */
export const ALARM_BYTES = 8192;

export const SHIM = `#include <mpi.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { HALO, ALARM };
static MPI_Request *pending, listening = MPI_REQUEST_NULL;
static MPI_Datatype *types;
static int pending_count, pending_room, type_count, alarmed, threaded, moving;
static char alarm_text[${ALARM_BYTES} + 1];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t wake = PTHREAD_COND_INITIALIZER;

static void nap(long microseconds) { nanosleep(&(struct timespec){0, 1000 * microseconds}, NULL); }

static MPI_Request *request(void) {
  if (pending_count == pending_room) pending = realloc(pending, (pending_room += 64) * sizeof *pending);
  return &pending[pending_count++];
}

static int finished(void) {
  int done;
  MPI_Testall(pending_count, pending, &done, MPI_STATUSES_IGNORE);
  if (done) pending_count = 0;
  return done;
}

/* Most MPIs move a large message only while they are called, so this thread calls while the kernels run. */
static void *keep_moving(void *unused) {
  for (;; nap(200)) {
    pthread_mutex_lock(&lock);
    while (!moving) pthread_cond_wait(&wake, &lock);
    if (finished()) moving = 0;
    pthread_mutex_unlock(&lock);
  }
  return unused;
}

static void set_moving(int on) {
  pthread_mutex_lock(&lock);
  if ((moving = on)) pthread_cond_signal(&wake);
  pthread_mutex_unlock(&lock);
}

/* Spins for so many seconds, and then naps between polls. After an alarm the operation may still end for a moment,
   since rank 0 may be about to meet the same fault itself. */
static int await(double spin) {
  double began = MPI_Wtime(), heard = began;
  while (!finished()) {
    double now = MPI_Wtime();
    if (listening != MPI_REQUEST_NULL) MPI_Test(&listening, &alarmed, MPI_STATUS_IGNORE), heard = now;
    if (alarmed && now > heard + 0.25) return 1;
    if (now > began + spin) nap(now > began + 50 * spin ? 1000 : 50);
  }
  return 0;
}

void hj_start(int *rank_and_size) {
  int level;
  pthread_t thread;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, rank_and_size);
  MPI_Comm_size(MPI_COMM_WORLD, rank_and_size + 1);
  threaded = level >= MPI_THREAD_SERIALIZED && !pthread_create(&thread, NULL, keep_moving, NULL);
  if (!*rank_and_size) MPI_Irecv(alarm_text, ${ALARM_BYTES}, MPI_BYTE, MPI_ANY_SOURCE, ALARM, MPI_COMM_WORLD, &listening);
}

int hj_box(int axes, int *held, int *extents, int *starts, int bytes) {
  types = realloc(types, (type_count + 1) * sizeof *types);
  MPI_Type_create_subarray(axes, held, extents, starts, MPI_ORDER_C, bytes == 8 ? MPI_DOUBLE : MPI_FLOAT, &types[type_count]);
  MPI_Type_commit(&types[type_count]);
  return type_count++;
}

void hj_receive(void *array, int box, int peer) { MPI_Irecv(array, 1, types[box], peer, HALO, MPI_COMM_WORLD, request()); }
void hj_send(void *array, int box, int peer) { MPI_Isend(array, 1, types[box], peer, HALO, MPI_COMM_WORLD, request()); }
void hj_leave_moving(void) { if (!finished() && threaded) set_moving(1); }
int hj_settle(void) { set_moving(0); return await(1); }

/* The first values become the greatest over the ranks, and the rest the sums. */
int hj_reduce(double *values, int greatest, int sums) {
  if (greatest) MPI_Iallreduce(MPI_IN_PLACE, values, greatest, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD, request());
  if (sums) MPI_Iallreduce(MPI_IN_PLACE, values + greatest, sums, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD, request());
  return await(0.002);
}

int hj_gather(void *own, void *all, int bytes) {
  MPI_Iallgather(own, bytes, MPI_BYTE, all, bytes, MPI_BYTE, MPI_COMM_WORLD, request());
  return await(0.002);
}

const char *hj_alarm(void) { return alarm_text; }

/* Returns only if rank 0 has not ended the job after so many seconds. */
void hj_raise(void *text, int bytes, int seconds) {
  MPI_Request sending;
  int done;
  set_moving(0);
  MPI_Isend(text, bytes, MPI_BYTE, 0, ALARM, MPI_COMM_WORLD, &sending);
  for (double until = MPI_Wtime() + seconds; MPI_Wtime() < until; nap(10000)) {
    MPI_Test(&sending, &done, MPI_STATUS_IGNORE);
    finished();
  }
}

void hj_abort(int status) { set_moving(0); MPI_Abort(MPI_COMM_WORLD, status); }

void hj_end(void) {
  if (listening != MPI_REQUEST_NULL) MPI_Cancel(&listening), MPI_Wait(&listening, MPI_STATUS_IGNORE);
  MPI_Finalize();
}
`;
