#include "io/replacing_sink.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>

#include "io/drafts.hpp"
#include "io/file.hpp"
#include "yamlx/stream/function_ref.hpp"

namespace yamlx {
namespace {

/// A name beside the target, which the draft has until the rename. If it still has it in the end, it is
/// removed.
class DraftName : Pinned {
 public:
  explicit DraftName(std::filesystem::path folder) : folder_(std::move(folder)) {}
  ~DraftName() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }

  /// Calls `create` with new names until one is not taken. Other runs may share the folder, and from other
  /// containers even the process ID.
  bool claim(FunctionRef<bool(const char* path)> create) {
    constexpr unsigned max_attempts = 100;
    std::random_device random;
    for (unsigned attempt = 0; attempt < max_attempts; ++attempt) {
      std::filesystem::path path = folder_ / draft_name(random());
      if (create(path.c_str())) {
        path_ = std::move(path);
        return true;
      }
      if (errno != EEXIST) break;
    }
    return false;
  }

  [[nodiscard]] bool is_claimed() const { return !path_.empty(); }

  bool rename_to(const std::filesystem::path& target) {
    if (std::rename(path_.c_str(), target.c_str()) != 0) return false;
    path_.clear();
    return true;
  }

 private:
  std::filesystem::path folder_;
  std::filesystem::path path_;
};

/// Where the file system allows it the draft has no name until `commit`, so that not even a killed process
/// leaves it behind.
class ReplacingSink final : public ByteSink {
 public:
  ReplacingSink(const std::filesystem::path& target, const std::string& name)
      : target_(target), draft_(target.parent_path()), file_(create(name)) {
    if (!copy_access(target_, file_.descriptor())) fail_with_errno("keep the permissions of " + name);
  }

  void write(std::string_view bytes) override { file_.write(bytes); }

  void commit() override {
    const std::string self = fmt::format("/proc/self/fd/{}", file_.descriptor());
    const auto link = [&self](const char* path) {
      return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
    };
    if (::fsync(file_.descriptor()) != 0 || !(draft_.is_claimed() || draft_.claim(link)) ||
        !draft_.rename_to(target_))
      fail_with_errno("write " + file_.name());
  }

 private:
  File create(const std::string& name) {
    int descriptor = -1;
    if (::access("/proc/self/fd", F_OK) == 0)
      descriptor = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
    const auto open = [&descriptor](const char* path) {
      descriptor = ::open(path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE);
      return descriptor >= 0;
    };
    if (descriptor < 0 && !draft_.claim(open)) fail_with_errno("create " + name);
    return {descriptor, name};
  }

  std::filesystem::path target_;
  DraftName draft_;
  File file_;
};

}  // namespace

std::unique_ptr<ByteSink> make_replacing_sink(const std::filesystem::path& target, const std::string& name) {
  return std::make_unique<ReplacingSink>(target, name);
}

}  // namespace yamlx
