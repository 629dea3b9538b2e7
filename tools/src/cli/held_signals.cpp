#include "cli/held_signals.hpp"

#include <array>
#include <atomic>
#include <csignal>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx::tools {
namespace {

/// A signal handler can reach nothing but static storage.
std::atomic<int>& held_signal() {
  static constinit std::atomic<int> number = 0;
  return number;
}

class HeldSignals : Pinned {
 public:
  HeldSignals() {
    struct sigaction action {};
    action.sa_handler = [](int number) { held_signal() = number; };
    action.sa_flags = SA_RESTART;
    for (std::size_t index = 0; index < numbers.size(); ++index) {
      ::sigaction(numbers[index], nullptr, &earlier_[index]);
      if (earlier_[index].sa_handler != SIG_IGN) ::sigaction(numbers[index], &action, nullptr);
    }
  }

  ~HeldSignals() {
    for (std::size_t index = 0; index < numbers.size(); ++index)
      ::sigaction(numbers[index], &earlier_[index], nullptr);
    if (const int number = held_signal().exchange(0); number != 0) static_cast<void>(std::raise(number));
  }

 private:
  static constexpr std::array numbers{SIGINT, SIGTERM, SIGHUP};

  std::array<struct sigaction, numbers.size()> earlier_{};
};

}  // namespace

void with_held_signals(FunctionRef<void(FunctionRef<void()> stop_if_signalled)> work) {
  const HeldSignals held;
  work([] {
    if (held_signal() != 0) throw RunError(codes::io, {}, "a signal has stopped the run");
  });
}

}  // namespace yamlx::tools
