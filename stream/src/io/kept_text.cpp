#include "yamlx/stream/kept_text.hpp"

#include <algorithm>

#include "io/decoder.hpp"
#include "yamlx/stream/compression.hpp"
#include "yamlx/stream/schema_source.hpp"

namespace yamlx {

class KeptText::Bytes final : public ByteSource {
 public:
  explicit Bytes(const KeptText& text) : text_(text) {}

  std::size_t read(std::span<char> buffer) override {
    const std::scoped_lock lock(text_.mutex_);
    const std::size_t size = std::min<std::uint64_t>(buffer.size(), text_.bytes_.size() - offset_);
    if (size > 0)
      text_.bytes_.view(std::exchange(offset_, offset_ + size), size, scratch_).copy(buffer.data(), size);
    return size;
  }
  [[nodiscard]] std::string name() const override { return text_.file_.name; }

 private:
  const KeptText& text_;
  std::uint64_t offset_ = 0;
  std::string scratch_;
};

class KeptText::Decoded final : public ByteSource {
 public:
  explicit Decoded(const KeptText& text)
      : bytes_(text), decoder_(bytes_, text.file_.encoding, Decoder::LineEnds::Kept) {}

  std::size_t read(std::span<char> buffer) override { return decoder_.read(buffer); }
  [[nodiscard]] std::string name() const override { return bytes_.name(); }

 private:
  Bytes bytes_;
  Decoder decoder_;
};

KeptText::KeptText(Context& context, ByteSource& source)
    : bytes_(context.budget()), file_{source.name(), source.is_rereadable()} {
  constexpr std::size_t part_size = std::size_t{256} * 1024;
  const std::unique_ptr<ByteSource> plain = decompressed(context, source);
  for (std::string part; !(part = read_up_to(*plain, part_size)).empty();) {
    // A part may end within a character, but not if it is cut at a line's end.
    const bool is_last = part.size() < part_size;
    if (bytes_.size() == 0)
      file_.encoding = encoding_of_schema(
          context, std::string_view(part).substr(0, is_last ? part.size() : part.rfind('\n') + 1));
    bytes_.append(part);
    // Each run has a budget of its own, on top of this one.
    if (bytes_.resident_size() > context.limits().max_scalar_size() / 4) bytes_.move_to_disk(bytes_.size());
  }
  start_ = {
      1, 1,
      context.origins().add_file(file_, file_.is_rereadable ? "" : read_up_to(*open(), part_size) + '\n')};
}

std::unique_ptr<ByteSource> KeptText::open() const {
  return std::make_unique<Decoded>(*this);
}

}  // namespace yamlx
