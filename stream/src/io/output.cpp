#include "yamlx/stream/output.hpp"

#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>

#include "io/file.hpp"
#include "io/guarded_sink.hpp"
#include "io/replacing_sink.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/output_files.hpp"

namespace yamlx {
namespace {

class FileSink final : public ByteSink {
 public:
  explicit FileSink(File file) : file_(std::move(file)) {}
  void write(std::string_view bytes) override { file_.write(bytes); }

 private:
  File file_;
};

/// What an output's path leads to, once its symbolic links are followed.
struct OutputTarget {
  std::filesystem::path path;  ///< which need not exist
  bool is_in_proc = false;  ///< a link there stands for an open file, whatever it says about that file's name
};

OutputTarget follow_links(const std::string& name) {
  constexpr unsigned max_links = 40;  // as in the kernel
  std::error_code error;
  std::filesystem::path path = std::filesystem::absolute(name, error);
  for (unsigned links = 0; links < max_links; ++links) {
    struct statfs system {};
    if (::statfs(path.parent_path().c_str(), &system) == 0 && system.f_type == PROC_SUPER_MAGIC)
      return {path, true};
    const std::filesystem::path next = std::filesystem::read_symlink(path, error);
    if (error) break;
    path = path.parent_path() / next;
  }
  return {path};
}

/// Nothing for a regular file, or for one that does not exist yet.
std::optional<File> open_in_place(const std::string& path) {
  if (const std::optional<int> descriptor = descriptor_named_by(path))
    return File::duplicate(*descriptor, path == "-" ? "standard output" : path);
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) {
    // The kernel may refuse to follow a link, such as a stranger's in /tmp. Then it is not followed here
    // either.
    if (errno != ENOENT) fail_with_errno("create " + path);
    return std::nullopt;
  }
  if (!S_ISREG(status.st_mode)) return File::open(path, O_WRONLY);
  if (follow_links(path).is_in_proc) return File::open(path, O_WRONLY | O_APPEND);
  return std::nullopt;
}

}  // namespace

std::optional<int> descriptor_named_by(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  const OutputTarget target = follow_links(path);
  std::error_code ignored;
  if (!target.is_in_proc || !std::filesystem::equivalent(target.path.parent_path(), "/proc/self/fd", ignored))
    return std::nullopt;
  const std::string digits = target.path.filename();
  int descriptor = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  return error == std::errc() && *end == '\0' ? std::optional(descriptor) : std::nullopt;
}

std::unique_ptr<ByteSink> open_output(const std::string& path) {
  if (std::optional<File> file = open_in_place(path)) return std::make_unique<FileSink>(std::move(*file));
  return make_replacing_sink(follow_links(path).path, path);
}

std::unique_ptr<ByteSink> open_guarded_output(const std::string& path) {
  // A descriptor that closes on exec was not given to this program, but is one of its own.
  if (const std::optional<int> descriptor = descriptor_named_by(path);
      descriptor && ::fcntl(*descriptor, F_GETFD) == FD_CLOEXEC)
    throw RunError(codes::io, {}, "cannot use " + path + ": that descriptor is not open");
  std::optional<File> file = open_in_place(path);
  if (!file) return make_replacing_sink(follow_links(path).path, path);
  // No program reads what a terminal shows.
  if (::isatty(file->descriptor()) != 0) return std::make_unique<FileSink>(std::move(*file));
  return make_guarded_sink(std::move(*file));
}

std::unique_ptr<ByteSink> open_standard_error() {
  return std::make_unique<FileSink>(File::duplicate(STDERR_FILENO, "standard error"));
}

void Output::flush() {
  if (room() == capacity) return;
  has_flushed_ = true;
  sink_.write({buffer_->data(), std::exchange(next_, buffer_->data())});
}

void Output::put_long(std::string_view text) {
  flush();
  has_flushed_ = true;
  if (text.size() >= capacity) return sink_.write(text);
  commit(copy_text(text, next_));
}

}  // namespace yamlx
