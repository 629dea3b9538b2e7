#include "validators/json_schema/values/digest.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>
#include <string>

#include "validators/values/number.hpp"
#include "yamlx/stream/scalar.hpp"

namespace yamlx::json_schema {
namespace {

/// Keeps apart values that have the same bytes.
enum class Domain : std::uint8_t { String, Word, Number, Item, Entry, Sequence, Mapping };

Digest digest_of(std::string_view bytes, Domain domain) {
  const XXH128_hash_t hash =
      XXH3_128bits_withSeed(bytes.data(), bytes.size(), static_cast<XXH64_hash_t>(domain));
  return {hash.low64, hash.high64};
}

}  // namespace

Digest Digest::of_string(std::string_view text) {
  return digest_of(text, Domain::String);
}

Digest Digest::of_scalar(const Event& scalar) {
  if (scalar.type == ScalarType::String) return of_string(scalar.text);
  std::string buffer;
  const std::string_view text = canonical_text(scalar, buffer);
  const std::optional<values::Number> number = values::Number::parse(text);
  if (!number) return digest_of(text, Domain::Word);
  std::string identity;
  number->append_identity(identity);
  return digest_of(identity, Domain::Number);
}

Digest Digest::of(const TreeNode& node) {
  if (node.kind == EventKind::Scalar) return of_scalar(node.head());
  const bool is_mapping = node.kind == EventKind::MappingStart;
  Digest digest;
  for (auto child = node.children.begin(); child != node.children.end(); child += is_mapping ? 2 : 1)
    is_mapping ? digest.add_entry(of_string(child[0].text), of(child[1])) : digest.add_item(of(*child));
  return digest.closed(is_mapping);
}

void Digest::add_item(const Digest& item) {
  *this = digest_of(bytes_of(std::array{*this, item}), Domain::Item);
}

// A sum does not depend on the order.
void Digest::add_entry(const Digest& key, const Digest& value) {
  const Digest entry = digest_of(bytes_of(std::array{key, value}), Domain::Entry);
  low += entry.low;
  high += entry.high;
}

Digest Digest::closed(bool is_mapping) const {
  return digest_of(bytes_of(*this), is_mapping ? Domain::Mapping : Domain::Sequence);
}

}  // namespace yamlx::json_schema
