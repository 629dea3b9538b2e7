// First every file is written as a draft beside its place. Only then are the drafts renamed. An old file
// changes names with its draft, so that it can be put back if a later rename fails.
#include "yamlx/stream/split_files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>

#include "io/drafts.hpp"
#include "io/file.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx {
namespace {

class DraftSink final : public ByteSink {
 public:
  explicit DraftSink(File& file) : file_(file) {}

  void write(std::string_view bytes) override {
    waiting_ += bytes;
    if (waiting_.size() >= std::size_t{64} * 1024) commit();
  }

  void commit() override { file_.write(std::exchange(waiting_, {})); }

 private:
  File& file_;
  std::string waiting_;
};

[[noreturn]] void refuse_target(const std::string& path, std::string_view reason) {
  throw RunError(codes::io, {}, "cannot write " + in_quotes(path) + ": " + std::string(reason));
}

bool rename_with(unsigned flags, const std::string& from, const std::string& to) {
  return ::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), flags) == 0;
}

}  // namespace

/// Undoes what it has done, unless `finish` has been called.
class SplitFiles::Transaction : yamlx::Pinned {
 public:
  Transaction(MemoryBudget& budget, std::size_t given_size)
      : given_size_(given_size), steps_(budget), paths_(budget) {}

  ~Transaction() {
    try {
      for (std::uint64_t left = count_; left > 0; --left) undo(left - 1);
    } catch (const std::exception&) {
      // The log itself cannot be read, and the error that has led here says more.
    }
  }

  void draft(const std::string& path, FunctionRef<void(ByteSink&)> write) {
    make_folders_of(path);
    struct stat status {};
    const bool exists = ::lstat(path.c_str(), &status) == 0;
    if (!exists && errno != ENOENT) fail_with_errno("create " + in_quotes(path));
    if (exists && !S_ISREG(status.st_mode))
      refuse_target(path, "something other than a regular file has that name");
    const std::string draft = draft_of(path, count_);
    File file(::open(draft.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, DEFFILEMODE), in_quotes(path));
    if (file.descriptor() < 0) fail_with_errno("create " + in_quotes(path));
    log(path, exists ? State::DraftOfOld : State::DraftOfNew);
    if (exists && !copy_access(path, file.descriptor()))
      fail_with_errno("keep the permissions of " + in_quotes(path));
    const std::unique_ptr<ByteSink> sink = compressed_as(path, std::make_unique<DraftSink>(file));
    write(*sink);
    sink->commit();
    if (exists) last_replacement_.emplace(std::move(file));
  }

  /// One call has the disk take all drafts, so that a crash cannot leave empty files in the place of old
  /// ones.
  void rename_all() {
    if (last_replacement_ && ::syncfs(last_replacement_->descriptor()) != 0)
      fail_with_errno("write " + last_replacement_->name());
    for (std::uint64_t index = 0; index < count_; ++index) rename(index);
  }

  void finish() {
    const std::uint64_t count = std::exchange(count_, 0);
    for (std::uint64_t index = 0; index < count; ++index) {
      if (const Step step = step_at(index); step.state == State::Exchanged)
        ::unlink(draft_of(paths_.copy(step.path), index).c_str());
    }
  }

 private:
  enum class State : std::uint8_t { Folder, DraftOfNew, DraftOfOld, Created, Exchanged, Replaced };

  struct Step {
    Records::Text path;
    State state = State::Folder;
  };

  [[nodiscard]] Step step_at(std::uint64_t index) const {
    return steps_.get(Handle<Step>{index * sizeof(Step)});
  }

  void log(const std::string& path, State state) {
    steps_.add(Step{paths_.keep(path), state});
    ++count_;
  }

  [[nodiscard]] std::string draft_of(const std::string& path, std::uint64_t index) const {
    return path.substr(0, path.rfind('/') + 1) + draft_name(token_ + index);
  }

  void make_folders_of(const std::string& path) {
    const std::string_view folder = std::string_view(path).substr(0, path.rfind('/') + 1);
    if (folder == last_folder_) return;
    for (std::size_t end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
      const std::string part = path.substr(0, end);
      struct stat status {};
      if (::lstat(part.c_str(), &status) != 0) {
        if (::mkdir(part.c_str(), ACCESSPERMS) != 0) fail_with_errno("create the folder " + in_quotes(part));
        log(part, State::Folder);
      } else if (end >= given_size_ && S_ISLNK(status.st_mode)) {
        refuse_target(path, "a value has named a symbolic link, which could lead out of the folder");
      }
    }
    last_folder_ = folder;
  }

  // Not every file system has these flags.
  void rename(std::uint64_t index) {
    Step step = step_at(index);
    if (step.state == State::Folder) return;
    const std::string path = paths_.copy(step.path);
    const std::string draft = draft_of(path, index);
    const bool is_new = step.state == State::DraftOfNew;
    step.state = is_new ? State::Created : State::Exchanged;
    if (!rename_with(is_new ? RENAME_NOREPLACE : RENAME_EXCHANGE, draft, path)) {
      if (errno != EINVAL || !rename_with(0, draft, path)) fail_with_errno("write " + in_quotes(path));
      if (!is_new) step.state = State::Replaced;
    }
    steps_.set(Handle<Step>{index * sizeof(Step)}, step);
  }

  void undo(std::uint64_t index) const {
    const Step step = step_at(index);
    const std::string path = paths_.copy(step.path);
    const std::string draft = draft_of(path, index);
    switch (step.state) {
      case State::Folder: ::rmdir(path.c_str()); break;
      case State::DraftOfNew:
      case State::DraftOfOld: ::unlink(draft.c_str()); break;
      case State::Created: ::unlink(path.c_str()); break;
      case State::Exchanged: rename_with(0, draft, path); break;
      case State::Replaced: break;
    }
  }

  static std::uint64_t random_token() {
    std::random_device random;
    return std::uint64_t{random()} << 32U | random();
  }

  std::size_t given_size_;
  std::uint64_t token_ = random_token();
  Records steps_;
  Records paths_;
  std::uint64_t count_ = 0;  ///< of the steps that are still to be undone
  std::string last_folder_;
  std::optional<File> last_replacement_;
};

std::uint8_t SplitFiles::turn_to(std::string_view path) {
  if (path == path_) return file_.mark;
  put_back();
  path_ = path;
  if (const std::optional<Entry> known = files_.find(path)) {
    file_ = *known;
  } else {
    file_ = {texts_.keep(path)};
    file_.first = file_.last = texts_.add(Piece{});
  }
  return file_.mark;
}

void SplitFiles::put_back() {
  if (!path_.empty()) files_.set(path_, file_);
}

void SplitFiles::write(std::string_view bytes) {
  Piece last = texts_.get(file_.last);
  if (file_.last.offset + sizeof last + last.size != texts_.size()) {
    last.next = texts_.add(Piece{});
    texts_.set(std::exchange(file_.last, last.next), last);
    last = {};
  }
  last.size += texts_.keep(bytes).size;
  texts_.set(file_.last, last);
}

void SplitFiles::copy(const Entry& file, ByteSink& sink) const {
  constexpr std::uint64_t block_size = std::uint64_t{64} * 1024;
  std::string scratch;
  for (Handle<Piece> handle = file.first;; handle = texts_.get(handle).next) {
    const std::uint64_t size = texts_.get(handle).size;
    for (std::uint64_t done = 0; done < size; done += block_size)
      sink.write(
          texts_.view({handle.offset + sizeof(Piece) + done, std::min(block_size, size - done)}, scratch));
    if (handle == file.last) return;
  }
}

void SplitFiles::write_files(FunctionRef<void(const std::string& path)> check) {
  put_back();
  Transaction transaction(budget_, given_size_);
  files_.for_each([&](const Entry& file) {
    const std::string path = texts_.copy(file.path);
    check(path);
    transaction.draft(path, [&](ByteSink& sink) { copy(file, sink); });
  });
  transaction.rename_all();
  transaction.finish();
}

}  // namespace yamlx
