#include "yamlx/stream/file_text.hpp"

#include <algorithm>

#include "io/decoder.hpp"
#include "yaml/characters.hpp"
#include "yamlx/stream/characters.hpp"

namespace yamlx {
namespace {

Position first_bad_byte(const FileText& file) {
  const std::string valid = to_valid_utf8(file.text);
  const std::string_view before(file.text.begin(), std::ranges::mismatch(file.text, valid).in1);
  return {1 + static_cast<std::uint64_t>(std::ranges::count(before, '\n')),
          1 + count_characters(before.substr(before.rfind('\n') + 1)), file.position.origin};
}

}  // namespace

FileText read_file_text(Context& context, ByteSource& source) {
  const Limits& limits = context.limits();
  FileText file{read_up_to(source, limits.max_scalar_size()),
                {1, 1, context.origins().add_file({source.name(), source.is_rereadable()})}};
  if (file.text.size() > limits.max_scalar_size()) limits.refuse_scalar_size(file.position);
  if (const std::string encoding(detect_encoding(file.text)); encoding != "UTF-8")
    throw InputError(codes::encoding, file.position,
                     "a file that is taken as text must be UTF-8, and this is " + encoding);
  if (file.text.starts_with(yaml::byte_order_mark)) file.text.erase(0, yaml::byte_order_mark.size());
  if (!is_utf8(file.text)) check_utf8(file.text, first_bad_byte(file));
  return file;
}

}  // namespace yamlx
