#include "yamlx/stream/output.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "io/file.hpp"

namespace yamlx {
namespace {

class FileSink final : public ByteSink {
 public:
  explicit FileSink(File file) : file_(std::move(file)) {}
  void write(std::string_view bytes) override { file_.write(bytes); }

 private:
  File file_;
};

/// A name beside the target, for the moment before the rename. The file is removed if it still has it.
class DraftName : Pinned {
 public:
  explicit DraftName(const std::filesystem::path& target)
      : path_(target.parent_path() / fmt::format(".yamlx-{}.tmp", ::getpid())) {}
  ~DraftName() { ::unlink(c_str()); }

  [[nodiscard]] const char* c_str() const { return path_.c_str(); }

 private:
  std::filesystem::path path_;
};

/// Writes a draft, and renames it over the target on `commit`. Where the file system allows it the draft has
/// no name until then, so that not even a killed process leaves it behind.
class ReplacingSink final : public ByteSink {
 public:
  explicit ReplacingSink(const std::string& path)
      : target_(real_path(path)), draft_(target_), file_(create(path)) {
    struct stat old {};
    if (::stat(target_.c_str(), &old) == 0 && ::fchmod(file_.descriptor(), old.st_mode & ALLPERMS) != 0) {
      fail_with_errno("keep the permissions of " + path);
    }
  }

  void write(std::string_view bytes) override { file_.write(bytes); }

  void commit() override {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.descriptor());
    if (::fsync(file_.descriptor()) != 0 ||
        (is_nameless_ &&
         ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW) != 0) ||
        std::rename(draft_.c_str(), target_.c_str()) != 0) {
      fail_with_errno("write " + file_.name());
    }
  }

 private:
  /// Follows symbolic links, so that their target is replaced and they stay.
  static std::filesystem::path real_path(const std::string& path) {
    std::error_code error;
    const std::filesystem::path absolute = std::filesystem::absolute(path, error);
    const std::filesystem::path real = std::filesystem::weakly_canonical(absolute, error);
    return error ? absolute : real;
  }

  File create(const std::string& name) {
    int descriptor = -1;
    if (::access("/proc/self/fd", F_OK) == 0) {
      descriptor = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    }
    is_nameless_ = descriptor >= 0;
    if (!is_nameless_) {
      descriptor = ::open(draft_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    }
    if (descriptor < 0) fail_with_errno("create " + name);
    return {descriptor, name};
  }

  std::filesystem::path target_;
  DraftName draft_;
  bool is_nameless_ = false;
  File file_;
};

}  // namespace

std::unique_ptr<ByteSink> open_output(const std::string& path) {
  if (path == "-") return std::make_unique<FileSink>(File::duplicate(STDOUT_FILENO, "standard output"));
  struct stat status {};
  if (::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) {
    return std::make_unique<FileSink>(File::open(path, O_WRONLY));  // a device or pipe cannot be replaced
  }
  return std::make_unique<ReplacingSink>(path);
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
