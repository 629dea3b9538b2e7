#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace yamlx {

/// Throws a `RunError` that says "cannot <action>: <what errno says>".
[[noreturn]] void fail_with_errno(const std::string& action);

/// An open file. Its operations retry when interrupted, and throw `RunError` when they fail.
class File {
 public:
  static File open(const std::string& path, int flags);
  static File duplicate(int descriptor, std::string name);
  /// A file that has no name, so that it goes away however the process ends.
  static File temporary(const std::string& folder);

  /// Takes over the descriptor. `name` is for messages.
  File(int descriptor, std::string name);
  ~File();
  File(File&& other) noexcept;
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  File& operator=(File&&) = delete;

  std::size_t read(std::span<char> buffer);
  void write(std::string_view bytes);
  /// Leaves alone the part of the buffer that lies past the file's end.
  void read_at(std::uint64_t offset, std::span<char> buffer);
  void write_at(std::uint64_t offset, std::string_view bytes);

  [[nodiscard]] bool is_regular() const;
  [[nodiscard]] bool has_input() const;
  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  template <typename Call>
  std::size_t transfer(short ready_event, Call call);

  int descriptor_;
  std::string name_;
};

}  // namespace yamlx
