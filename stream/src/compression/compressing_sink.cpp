#include <vector>

#include "compression/codecs.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/compression.hpp"

namespace yamlx {
namespace compression {
namespace {

class CompressingSink final : public ByteSink {
 public:
  CompressingSink(std::unique_ptr<Compressor> compressor, std::unique_ptr<ByteSink> sink)
      : compressor_(std::move(compressor)), sink_(std::move(sink)) {}

  void write(std::string_view bytes) override {
    for (buffers_.input = bytes; !buffers_.input.empty();) {
      compressor_->step(buffers_);
      if (buffers_.output.empty()) drain();
    }
  }

  void commit() override {
    while (!compressor_->finish(buffers_)) drain();
    drain();
    sink_->commit();
  }

 private:
  void drain() {
    sink_->write({compressed_.data(), compressed_.size() - buffers_.output.size()});
    buffers_.output = compressed_;
  }

  std::unique_ptr<Compressor> compressor_;
  std::unique_ptr<ByteSink> sink_;
  std::vector<char> compressed_ = std::vector<char>(std::size_t{64} * 1024);
  Buffers buffers_{{}, compressed_};
};

}  // namespace
}  // namespace compression

std::optional<Compression> compression_named_by(std::string_view path) {
  const std::string suffix = lower_case(path.substr(std::min(path.rfind('.'), path.size())));
  if (suffix == ".gz") return Compression::Gzip;
  return suffix == ".zst" ? std::optional(Compression::Zstd) : std::nullopt;
}

std::unique_ptr<ByteSink> compressed_as(std::string_view path, std::unique_ptr<ByteSink> sink) {
  using namespace compression;
  const std::optional<Compression> wanted = compression_named_by(path);
  if (!wanted) return sink;
  return std::make_unique<CompressingSink>(
      wanted == Compression::Gzip ? make_gzip_compressor() : make_zstd_compressor(), std::move(sink));
}

}  // namespace yamlx
