#include <fmt/core.h>

#include <vector>

#include "compression/codecs.hpp"
#include "compression/read_ahead.hpp"
#include "compression/signatures.hpp"

namespace yamlx {
namespace compression {
namespace {

[[noreturn]] void refuse_archive(const Archive& archive, std::string_view where) {
  throw ArchiveFault(codes::bad_archive,
                     fmt::format("{} an archive of {}, which is not read; unpack it, or pipe it through {}",
                                 where, archive.name, archive.unpacker));
}

class DecompressingSource final : public ByteSource {
 public:
  DecompressingSource(Context& context, ByteSource& source, ThreadPool* threads)
      : context_(context), source_(source), threads_(threads) {}

  std::size_t read(std::span<char> buffer) override try {
    if (!std::exchange(has_started_, true)) start();
    if (!text_start_.empty()) {
      const std::size_t size = text_start_.copy(buffer.data(), buffer.size());
      text_start_.erase(0, size);
      return size;
    }
    if (!decompressor_) return has_ended_ ? 0 : source_.read(buffer);
    if (!ahead_ && given_ > ReadAhead::block_size) try_to_read_ahead();
    const std::size_t size = ahead_ ? ahead_->read(buffer) : decompress(buffer);
    given_ += size;
    return size;
  } catch (const ArchiveFault& fault) {
    // The fault has no line, so no text is to be shown for it.
    throw InputError(fault.code, {1, 1, context_.origins().add_file({source_.name()})}, fault.message);
  }

  [[nodiscard]] bool is_stalled() const override {
    return text_start_.empty() && !ahead_ && !has_ended_ && source_.is_stalled();
  }
  [[nodiscard]] std::string name() const override { return source_.name(); }
  [[nodiscard]] bool is_rereadable() const override { return source_.is_rereadable(); }

 private:
  void start() {
    std::string start;
    std::array<char, 2 * longest_signature> bytes{};
    while (!has_ended_ && is_undecided(start)) {
      const std::size_t size = source_.read(bytes);
      start.append(bytes.data(), size);
      has_ended_ = size == 0;
    }
    const Archive* const archive = archive_starting_with(start);
    if (archive == nullptr) {
      if (is_undecided(start) && compression_named_by(source_.name()))
        throw ArchiveFault(codes::bad_archive, "the archive is cut off at its start");
      text_start_ = std::move(start);
      return;
    }
    if (!archive->compression) refuse_archive(*archive, "this is");
    archive_name_ = archive->name;
    decompressor_ = archive->compression == Compression::Gzip ? make_gzip_decompressor()
                                                              : make_zstd_decompressor(context_);
    compressed_.resize(std::size_t{64} * 1024);
    unread_ = {compressed_.data(), start.copy(compressed_.data(), start.size())};
    text_start_.assign(bytes.data(), decompress(bytes));
    if (const Archive* const inner = archive_starting_with(text_start_))
      refuse_archive(*inner, fmt::format("inside this {} is", archive_name_));
  }

  std::size_t decompress(std::span<char> buffer) {
    for (Buffers buffers{unread_, buffer};;) {
      decompressor_->step(buffers);
      unread_ = buffers.input;
      if (buffers.output.size() < buffer.size()) return buffer.size() - buffers.output.size();
      if (!unread_.empty()) continue;
      if (has_ended_ && decompressor_->is_between_members()) return 0;
      if (has_ended_)
        throw ArchiveFault(codes::bad_archive, fmt::format("the {} archive is cut off", archive_name_));
      buffers.input = {compressed_.data(), source_.read(compressed_)};
      has_ended_ = buffers.input.empty();
    }
  }

  // A pipe may keep its reader waiting for ever.
  void try_to_read_ahead() {
    ThreadPool* const threads = std::exchange(threads_, nullptr);
    std::unique_ptr<Lane> lane =
        threads != nullptr && source_.is_rereadable() ? threads->try_open_lane() : nullptr;
    if (lane)
      ahead_.emplace(std::move(lane), context_.budget(),
                     [this](std::span<char> block) { return decompress(block); });
  }

  Context& context_;
  ByteSource& source_;
  ThreadPool* threads_;
  bool has_started_ = false;
  bool has_ended_ = false;  ///< the source has
  std::string text_start_;  ///< what has been read to tell the kind, and not given yet
  std::string_view archive_name_;
  std::unique_ptr<Decompressor> decompressor_;
  std::vector<char> compressed_;
  std::string_view unread_;
  std::uint64_t given_ = 0;
  std::optional<ReadAhead> ahead_;  ///< once there is one, the members that `decompress` uses are its own
};

}  // namespace
}  // namespace compression

std::unique_ptr<ByteSource> decompressed(Context& context, ByteSource& source, ThreadPool* threads) {
  return std::make_unique<compression::DecompressingSource>(context, source, threads);
}

}  // namespace yamlx
