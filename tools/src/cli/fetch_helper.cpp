#include "cli/fetch_helper.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx::tools {
namespace {

class Pipe : Pinned {
 public:
  Pipe() {
    if (::pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "pipe");
  }
  ~Pipe() {
    for (const int end : ends_) ::close(end);
  }

  [[nodiscard]] int write_end() const { return ends_[1]; }

  /// All that the other process writes.
  std::string drain() {
    ::close(std::exchange(ends_[1], -1));
    std::string text;
    std::array<char, 16384> buffer{};
    while (const ssize_t size = ::read(ends_[0], buffer.data(), buffer.size())) {
      if (size < 0 && errno != EINTR) throw std::system_error(errno, std::generic_category(), "read");
      if (size > 0) text.append(buffer.data(), static_cast<std::size_t>(size));
    }
    return text;
  }

 private:
  std::array<int, 2> ends_{};
};

pid_t start(std::array<std::string, 3> words, int output) {
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  posix_spawn_file_actions_t actions{};
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  pid_t process = 0;
  const int error = ::posix_spawn(&process, arguments[0], &actions, nullptr, arguments.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  if (error == 0) return process;
  throw RunError(codes::io, {},
                 fmt::format("cannot run {}: {}", words[0], std::generic_category().message(error)));
}

}  // namespace

std::unique_ptr<ByteSource> fetch_with_helper(std::uint64_t seconds, const std::string& url) {
  const std::filesystem::path helper =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("yamlx-fetch");
  // A parent may have left SIGCHLD ignored, and a child then leaves no exit status.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  Pipe pipe;
  const pid_t process = start({helper, url, std::to_string(seconds)}, pipe.write_end());
  std::string text = pipe.drain();
  int status = 0;
  if (::waitpid(process, &status, 0) != process || status != 0) {
    throw RunError(codes::io, {},
                   WIFEXITED(status) && !text.empty() ? text : fmt::format("cannot fetch <{}>", url));
  }
  std::string final_url = text.substr(0, text.find('\n'));
  text.erase(0, final_url.size() + 1);
  return std::make_unique<TextSource>(std::move(text), std::move(final_url));
}

}  // namespace yamlx::tools
