#include <fmt/core.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <bit>
#include <new>

#include "compression/codecs.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/lazy_library.hpp"

namespace yamlx::compression {
namespace {

struct Libzstd {
  static const Libzstd& instance() {
    static const Libzstd loaded;
    return loaded;
  }

  LazyLibrary library{YAMLX_LIBZSTD, "zstd"};
  decltype(&ZSTD_getErrorCode) error_of = library.find<decltype(ZSTD_getErrorCode)>("ZSTD_getErrorCode");
  decltype(&ZSTD_getErrorName) reason_of = library.find<decltype(ZSTD_getErrorName)>("ZSTD_getErrorName");
  decltype(&ZSTD_createDCtx) make_reader = library.find<decltype(ZSTD_createDCtx)>("ZSTD_createDCtx");
  decltype(&ZSTD_freeDCtx) free_reader = library.find<decltype(ZSTD_freeDCtx)>("ZSTD_freeDCtx");
  decltype(&ZSTD_sizeof_DCtx) size_of_reader = library.find<decltype(ZSTD_sizeof_DCtx)>("ZSTD_sizeof_DCtx");
  decltype(&ZSTD_DCtx_setParameter) set_for_reader =
      library.find<decltype(ZSTD_DCtx_setParameter)>("ZSTD_DCtx_setParameter");
  decltype(&ZSTD_decompressStream) decompress =
      library.find<decltype(ZSTD_decompressStream)>("ZSTD_decompressStream");
  decltype(&ZSTD_createCCtx) make_writer = library.find<decltype(ZSTD_createCCtx)>("ZSTD_createCCtx");
  decltype(&ZSTD_freeCCtx) free_writer = library.find<decltype(ZSTD_freeCCtx)>("ZSTD_freeCCtx");
  decltype(&ZSTD_CCtx_setParameter) set_for_writer =
      library.find<decltype(ZSTD_CCtx_setParameter)>("ZSTD_CCtx_setParameter");
  decltype(&ZSTD_compressStream2) compress =
      library.find<decltype(ZSTD_compressStream2)>("ZSTD_compressStream2");
};

/// Returns what `work` does: an error, 0 at the end of a frame, or a hint.
template <typename Work>
std::size_t run_zstd(Buffers& buffers, const Work& work) {
  ZSTD_inBuffer input{buffers.input.data(), buffers.input.size(), 0};
  ZSTD_outBuffer output{buffers.output.data(), buffers.output.size(), 0};
  const std::size_t result = work(&output, &input);
  if (Libzstd::instance().error_of(result) == ZSTD_error_memory_allocation) throw std::bad_alloc();
  buffers.input.remove_prefix(input.pos);
  buffers.output = buffers.output.subspan(output.pos);
  return result;
}

class ZstdDecompressor final : public Decompressor {
 public:
  // No level up to 19 needs a window of more than 8 MiB, and the format has none of more than 2 GiB.
  explicit ZstdDecompressor(Context& context)
      : budget_(context.budget()),
        largest_window_(
            std::bit_floor(std::clamp(context.limits().memory / 2, 8 * mebibyte, 2048 * mebibyte))) {
    if (!reader_) throw std::bad_alloc();
    zstd_.set_for_reader(reader_.get(), ZSTD_d_windowLogMax, std::countr_zero(largest_window_));
  }
  ~ZstdDecompressor() override { budget_.refund(charged_); }

  void step(Buffers& buffers) override {
    if (is_between_frames_ && buffers.input.empty()) return;
    const std::size_t result = run_zstd(buffers, [this](ZSTD_outBuffer* output, ZSTD_inBuffer* input) {
      return zstd_.decompress(reader_.get(), output, input);
    });
    const ZSTD_ErrorCode error = zstd_.error_of(result);
    if (error == ZSTD_error_frameParameter_windowTooLarge) {
      throw ArchiveFault(
          codes::limit,
          fmt::format(
              "the zstd archive needs a window of more than {} MiB; --memory raises this limit, half of it",
              largest_window_ / mebibyte));
    }
    if (error != ZSTD_error_no_error)
      throw ArchiveFault(codes::bad_archive,
                         std::string("the zstd archive is corrupt: ") + zstd_.reason_of(result));
    is_between_frames_ = result == 0;
    const std::size_t size = zstd_.size_of_reader(reader_.get());
    budget_.charge(size);
    budget_.refund(std::exchange(charged_, size));
  }

  [[nodiscard]] bool is_between_members() const override { return is_between_frames_; }

 private:
  const Libzstd& zstd_ = Libzstd::instance();
  MemoryBudget& budget_;
  std::uint64_t largest_window_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> reader_{zstd_.make_reader(), zstd_.free_reader};
  std::size_t charged_ = 0;
  bool is_between_frames_ = false;
};

class ZstdCompressor final : public Compressor {
 public:
  ZstdCompressor() {
    if (!writer_) throw std::bad_alloc();
    zstd_.set_for_writer(writer_.get(), ZSTD_c_checksumFlag, 1);
  }

  void step(Buffers& buffers) override { run(buffers, ZSTD_e_continue); }
  bool finish(Buffers& buffers) override { return run(buffers, ZSTD_e_end) == 0; }

 private:
  std::size_t run(Buffers& buffers, ZSTD_EndDirective end) {
    const std::size_t result = run_zstd(buffers, [&](ZSTD_outBuffer* output, ZSTD_inBuffer* input) {
      return zstd_.compress(writer_.get(), output, input, end);
    });
    if (zstd_.error_of(result) != ZSTD_error_no_error)
      throw RunError(codes::io, {}, std::string("cannot compress: ") + zstd_.reason_of(result));
    return result;
  }

  const Libzstd& zstd_ = Libzstd::instance();
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> writer_{zstd_.make_writer(), zstd_.free_writer};
};

}  // namespace

std::unique_ptr<Decompressor> make_zstd_decompressor(Context& context) {
  return std::make_unique<ZstdDecompressor>(context);
}

std::unique_ptr<Compressor> make_zstd_compressor() {
  return std::make_unique<ZstdCompressor>();
}

}  // namespace yamlx::compression
