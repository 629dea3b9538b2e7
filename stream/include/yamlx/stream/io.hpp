#pragma once

#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "yamlx/stream/sink.hpp"

namespace yamlx {

class ByteSource : Pinned {
 public:
  virtual ~ByteSource() = default;

  /// Waits for at least one byte and returns how many it read, or 0 at the end. Throws `RunError`.
  virtual std::size_t read(std::span<char> buffer) = 0;

  /// Whether `read` would have to wait.
  [[nodiscard]] virtual bool is_stalled() const { return false; }

  /// What diagnostics call the source.
  [[nodiscard]] virtual std::string name() const = 0;

  /// Whether opening `name` gives the same bytes again.
  [[nodiscard]] virtual bool is_rereadable() const { return false; }
};

/// Reads text that its caller keeps alive, or gives to it.
class TextSource final : public ByteSource {
 public:
  TextSource(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  template <std::same_as<std::string> Owned>
  TextSource(Owned&& text, std::string name)
      : owned_(std::forward<Owned>(text)), rest_(owned_), name_(std::move(name)) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(size);
    return size;
  }
  [[nodiscard]] std::string name() const override { return name_; }

 private:
  std::string owned_;
  std::string_view rest_;
  std::string name_;
};

/// Opens a file, or standard input for "-". Throws `RunError`.
std::unique_ptr<ByteSource> open_input(const std::string& path);

/// All that the source has, but it stops soon after `size` bytes.
std::string read_up_to(ByteSource& source, std::size_t size);

class ByteSink : Pinned {
 public:
  virtual ~ByteSink() = default;

  /// Throws `RunError`.
  virtual void write(std::string_view bytes) = 0;

  /// The output is complete.
  virtual void commit() {}
};

class TextSink final : public ByteSink {
 public:
  void write(std::string_view bytes) override { text_ += bytes; }
  [[nodiscard]] const std::string& text() const { return text_; }

  /// The text so far. The sink is then empty.
  std::string take() { return std::exchange(text_, {}); }

 private:
  std::string text_;
};

/// Opens a file, or standard output for "-". A regular file is replaced on `commit`, and else left as it was.
std::unique_ptr<ByteSink> open_output(const std::string& path);

std::unique_ptr<ByteSink> open_standard_error();

}  // namespace yamlx
