#include "io/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "yamlx/stream/diagnostic.hpp"

namespace yamlx {
namespace {

bool wait_for(int descriptor, short event, int milliseconds) {
  pollfd request{descriptor, event, 0};
  return ::poll(&request, 1, milliseconds) > 0;
}

std::string default_temp_dir() {
  const char* const folder = ::secure_getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

}  // namespace

void fail_with_errno(const std::string& action) {
  const std::string reason = std::generic_category().message(errno);
  throw RunError(codes::io, {}, "cannot " + action + ": " + reason);
}

File File::open(const std::string& path, int flags) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC);
  if (descriptor < 0) fail_with_errno("open " + path);
  return {descriptor, path};
}

File File::duplicate(int descriptor, std::string name) {
  const int copy = ::fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  if (copy < 0) fail_with_errno("use " + name);
  return {copy, std::move(name)};
}

File File::temporary(const std::string& folder) {
  const std::string place = folder.empty() ? default_temp_dir() : folder;
  std::string name = "a temporary file in " + place + " (see --temp-dir)";
  int descriptor = ::open(place.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (descriptor < 0) {  // not every file system has O_TMPFILE
    std::string path = place + "/yamlx-XXXXXX";
    descriptor = ::mkostemp(path.data(), O_CLOEXEC);
    if (descriptor < 0) fail_with_errno("create " + name);
    ::unlink(path.c_str());
  }
  return {descriptor, std::move(name)};
}

File::File(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

template <typename Call>
std::size_t File::transfer(short ready_event, Call call) {
  while (true) {
    const ssize_t size = call();
    if (size >= 0) return static_cast<std::size_t>(size);
    if (errno == EAGAIN) {  // another process may have made a shared pipe non-blocking
      wait_for(descriptor_, ready_event, -1);
    } else if (errno != EINTR) {
      fail_with_errno((ready_event == POLLIN ? "read " : "write ") + name_);
    }
  }
}

std::size_t File::read(std::span<char> buffer) {
  return transfer(POLLIN, [&] { return ::read(descriptor_, buffer.data(), buffer.size()); });
}

void File::write(std::string_view bytes) {
  while (!bytes.empty()) {
    bytes.remove_prefix(transfer(POLLOUT, [&] { return ::write(descriptor_, bytes.data(), bytes.size()); }));
  }
}

void File::read_at(std::uint64_t offset, std::span<char> buffer) {
  while (!buffer.empty()) {
    const std::size_t size = transfer(POLLIN, [&] {
      return ::pread(descriptor_, buffer.data(), buffer.size(), static_cast<off_t>(offset));
    });
    if (size == 0) return;
    offset += size;
    buffer = buffer.subspan(size);
  }
}

void File::write_at(std::uint64_t offset, std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t size = transfer(POLLOUT, [&] {
      return ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    });
    offset += size;
    bytes.remove_prefix(size);
  }
}

bool File::is_regular() const {
  struct stat status {};
  return ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
}

bool File::has_input() const {
  return wait_for(descriptor_, POLLIN, 0);
}

}  // namespace yamlx
