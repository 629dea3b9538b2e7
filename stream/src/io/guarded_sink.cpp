// The failure line must be the last thing that is written, or a quote that it has cut into could still be
// closed. So the handler runs on the thread that is writing, if any is, and no write starts after it.
#include "io/guarded_sink.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

#include "yamlx/stream/writers.hpp"

namespace yamlx {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

constexpr pid_t nobody = 0;
constexpr pid_t the_handler = -1;

struct GuardedOutput {
  std::atomic<int> descriptor = -1;
  std::atomic<pid_t> writer = nobody;  ///< or a thread's ID
};

/// A signal handler can reach nothing but static storage.
GuardedOutput& guarded_output() {
  static constinit GuardedOutput output;
  return output;
}

// A pipe to a slower reader is full, so it is enlarged. Where that fails, a reader that has stopped must not
// keep this process alive.
void write_failure_line(int descriptor) {
  constexpr int patience_in_milliseconds = 2000;
  if (const int size = ::fcntl(descriptor, F_GETPIPE_SZ); size > 0)
    ::fcntl(descriptor, F_SETPIPE_SZ, 2 * size);
  pollfd request{descriptor, POLLOUT, 0};
  if (::poll(&request, 1, patience_in_milliseconds) <= 0) return;
  [[maybe_unused]] const ssize_t written = ::write(descriptor, failure_line.data(), failure_line.size());
}

void end_by_signal(int number) {
  pid_t writer = nobody;
  if (!guarded_output().writer.compare_exchange_strong(writer, the_handler) && writer != ::gettid()) {
    if (writer != the_handler) ::tgkill(::getpid(), writer, number);
    return;
  }
  write_failure_line(guarded_output().descriptor);
  sigset_t only_this{};
  ::sigemptyset(&only_this);
  ::sigaddset(&only_this, number);
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
  ::pthread_sigmask(SIG_UNBLOCK, &only_this, nullptr);
  ::_exit(128 + number);  // the first process of a container is not ended by a signal's default action
}

/// Marks this thread as the one that writes. Once the handler has begun, it waits for the end instead.
class WriteTurn : Pinned {
 public:
  WriteTurn() {
    for (pid_t writer = nobody; !guarded_output().writer.compare_exchange_strong(writer, ::gettid());
         writer = nobody)
      ::pause();
  }
  ~WriteTurn() { guarded_output().writer = nobody; }
};

class GuardedSink final : public ByteSink {
 public:
  explicit GuardedSink(File file) : file_(std::move(file)) {
    guarded_output().descriptor = file_.descriptor();
    struct sigaction action {};
    action.sa_handler = end_by_signal;
    action.sa_flags = SA_RESTART;
    ::sigfillset(&action.sa_mask);
    for (std::size_t index = 0; index < ending_signals.size(); ++index) {
      ::sigaction(ending_signals[index], nullptr, &earlier_[index]);
      if (earlier_[index].sa_handler != SIG_IGN)
        ::sigaction(ending_signals[index], &action, nullptr);  // as under nohup
    }
  }

  ~GuardedSink() override { stand_down(); }

  void write(std::string_view bytes) override {
    const WriteTurn turn;
    file_.write(bytes);
  }

  void commit() override { stand_down(); }

 private:
  void stand_down() {
    if (std::exchange(has_stood_down_, true)) return;
    for (std::size_t index = 0; index < ending_signals.size(); ++index)
      ::sigaction(ending_signals[index], &earlier_[index], nullptr);
  }

  File file_;
  std::array<struct sigaction, ending_signals.size()> earlier_{};
  bool has_stood_down_ = false;
};

}  // namespace

std::unique_ptr<ByteSink> make_guarded_sink(File file) {
  return std::make_unique<GuardedSink>(std::move(file));
}

}  // namespace yamlx
