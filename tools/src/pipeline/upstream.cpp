#include "pipeline/upstream.hpp"

#include <string>

#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/diagnostic.hpp"
#include "yamlx/stream/writers.hpp"

namespace yamlx::tools {
namespace {

/// Remembers the last bytes that were read.
class WatchedSource final : public ByteSource {
 public:
  explicit WatchedSource(ByteSource& source) : source_(source) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t size = source_.read(buffer);
    tail_ += last_of({buffer.data(), size});
    tail_.erase(0, tail_.size() - last_of(tail_).size());
    return size;
  }
  [[nodiscard]] bool is_stalled() const override { return source_.is_stalled(); }
  [[nodiscard]] std::string name() const override { return source_.name(); }
  [[nodiscard]] bool is_rereadable() const override { return source_.is_rereadable(); }

  [[nodiscard]] bool has_failed() const { return tail_ == failure_line; }

 private:
  static std::string_view last_of(std::string_view text) {
    return text.substr(text.size() - std::min(text.size(), failure_line.size()));
  }

  ByteSource& source_;
  std::string tail_;
};

[[noreturn]] void refuse_incomplete(const Position& position) {
  throw InputError(codes::syntax, position,
                   "this input is incomplete: the yamlx that wrote it has failed or was stopped by a signal");
}

}  // namespace

void read_input(Run& run, ByteSource& source, FunctionRef<void(ByteSource&)> parse) {
  Context& context = run.context;
  // With two threads, the stages after the parser make better use of the second.
  const std::unique_ptr<ByteSource> text =
      decompressed(context, source, run.options.jobs > 2 ? &run.threads : nullptr);
  WatchedSource watched(*text);
  try {
    parse(watched);
  } catch (const InputError& error) {
    // A signal may cut the text anywhere, even within a character.
    const Code code = error.diagnostic().code;
    if (watched.has_failed() && (code == codes::syntax || code == codes::encoding))
      refuse_incomplete(error.diagnostic().position);
    throw;
  }
  // A block scalar at the root takes in any line.
  if (watched.has_failed()) refuse_incomplete({1, 1, context.origins().add_file({source.name()})});
}

}  // namespace yamlx::tools
