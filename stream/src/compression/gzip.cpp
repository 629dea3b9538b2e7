#define ZLIB_CONST
#include <zlib.h>

#include <bit>
#include <new>

#include "compression/codecs.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/lazy_library.hpp"

namespace yamlx::compression {
namespace {

constexpr int gzip_window_bits = MAX_WBITS + 16;  // the 16 asks for gzip's header and trailer

struct Zlib {
  static const Zlib& instance() {
    static const Zlib loaded;
    return loaded;
  }

  LazyLibrary library{YAMLX_LIBZ, "gzip"};
  decltype(&inflateInit2_) begin_inflating = library.find<decltype(inflateInit2_)>("inflateInit2_");
  decltype(&inflate) inflate_some = library.find<decltype(inflate)>("inflate");
  decltype(&inflateReset) restart_inflating = library.find<decltype(inflateReset)>("inflateReset");
  decltype(&inflateEnd) end_inflating = library.find<decltype(inflateEnd)>("inflateEnd");
  decltype(&deflateInit2_) begin_deflating = library.find<decltype(deflateInit2_)>("deflateInit2_");
  decltype(&deflate) deflate_some = library.find<decltype(deflate)>("deflate");
  decltype(&deflateEnd) end_deflating = library.find<decltype(deflateEnd)>("deflateEnd");
};

int run_zlib(decltype(&inflate) work, z_stream& stream, Buffers& buffers, int flush) {
  constexpr std::size_t most = 1U << 30U;
  const auto input_size = static_cast<uInt>(std::min(buffers.input.size(), most));
  const auto output_size = static_cast<uInt>(std::min(buffers.output.size(), most));
  stream.next_in = std::bit_cast<const Bytef*>(buffers.input.data());
  stream.avail_in = input_size;
  stream.next_out = std::bit_cast<Bytef*>(buffers.output.data());
  stream.avail_out = output_size;
  const int status = work(&stream, flush);
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  buffers.input.remove_prefix(input_size - stream.avail_in);
  buffers.output = buffers.output.subspan(output_size - stream.avail_out);
  return status;
}

class GzipDecompressor final : public Decompressor {
 public:
  GzipDecompressor() {
    if (zlib_.begin_inflating(&stream_, gzip_window_bits, ZLIB_VERSION, sizeof stream_) != Z_OK)
      throw std::bad_alloc();
  }
  ~GzipDecompressor() override { zlib_.end_inflating(&stream_); }

  void step(Buffers& buffers) override {
    if (is_between_members_) {
      // Tapes and some tools pad an archive with zeros.
      buffers.input.remove_prefix(std::min(buffers.input.find_first_not_of('\0'), buffers.input.size()));
      if (buffers.input.empty()) return;
      if (buffers.input.front() != '\x1F')
        throw ArchiveFault(codes::bad_archive, "something that is not gzip follows the archive's end");
      zlib_.restart_inflating(&stream_);
    }
    const int status = run_zlib(zlib_.inflate_some, stream_, buffers, Z_NO_FLUSH);
    is_between_members_ = status == Z_STREAM_END;
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
      throw ArchiveFault(codes::bad_archive,
                         std::string("the gzip archive is corrupt: ") +
                             (stream_.msg != nullptr ? stream_.msg : "it cannot be read"));
  }

  [[nodiscard]] bool is_between_members() const override { return is_between_members_; }

 private:
  const Zlib& zlib_ = Zlib::instance();
  z_stream stream_{};
  bool is_between_members_ = false;
};

class GzipCompressor final : public Compressor {
 public:
  GzipCompressor() {
    constexpr int usual_memory_level = 8;
    if (zlib_.begin_deflating(&stream_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window_bits,
                              usual_memory_level, Z_DEFAULT_STRATEGY, ZLIB_VERSION, sizeof stream_) != Z_OK)
      throw std::bad_alloc();
  }
  ~GzipCompressor() override { zlib_.end_deflating(&stream_); }

  void step(Buffers& buffers) override { run_zlib(zlib_.deflate_some, stream_, buffers, Z_NO_FLUSH); }
  bool finish(Buffers& buffers) override {
    return run_zlib(zlib_.deflate_some, stream_, buffers, Z_FINISH) == Z_STREAM_END;
  }

 private:
  const Zlib& zlib_ = Zlib::instance();
  z_stream stream_{};
};

}  // namespace

std::unique_ptr<Decompressor> make_gzip_decompressor() {
  return std::make_unique<GzipDecompressor>();
}

std::unique_ptr<Compressor> make_gzip_compressor() {
  return std::make_unique<GzipCompressor>();
}

}  // namespace yamlx::compression
