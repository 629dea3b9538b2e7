#include "yamlx/stream/schema_source.hpp"

#include <array>

#include "io/decoder.hpp"
#include "yamlx/stream/characters.hpp"
#include "yamlx/stream/compression.hpp"

namespace yamlx {

std::string encoding_of_schema(Context& context, std::string_view bytes) {
  if (context.schema_reading().encoding.empty()) return "";
  // The encodings of ISO 2022 are made of ASCII, and switch with the escape character.
  const bool looks_like_utf8 = is_utf8(bytes) && bytes.find('\x1B') == std::string::npos;
  return !looks_like_utf8 && detect_encoding(bytes) == "UTF-8" ? context.schema_reading().encoding : "";
}

SchemaSource::SchemaSource(Context& context, ByteSource& source, std::size_t max_size)
    : bytes_(read_up_to(*decompressed(context, source), max_size)),
      name_(source.name()),
      is_rereadable_(source.is_rereadable()) {
  if (bytes_.size() > max_size)
    Limits::refuse_schema_size({1, 1, context.origins().add_file({source.name(), is_rereadable_})});
  encoding_ = encoding_of_schema(context, bytes_);
}

std::string SchemaSource::decoded() {
  Decoder decoder(*this, encoding_, Decoder::LineEnds::Kept);
  std::string text;
  std::array<char, 16384> buffer{};
  while (const std::size_t size = decoder.read(buffer)) text.append(buffer.data(), size);
  return text;
}

}  // namespace yamlx
