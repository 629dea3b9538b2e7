#pragma once

#include <map>
#include <string>
#include <utility>

#include "validators/json_schema/schema/registry.hpp"

namespace yamlx::json_schema {

struct KindName {
  std::string api_version;  ///< "apps/v1", or "v1" for the core group
  std::string kind;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees the "< 0" that the compiler writes
  friend auto operator<=>(const KindName&, const KindName&) = default;
};

struct Definition {
  Location schema{};        ///< empty for a list whose items are checked by their own kinds
  std::string item_kind{};  ///< of such a list, if its items need not name one
};

/// Where a kind is defined twice, the first counts.
using KindTable = std::map<KindName, Definition>;

/// Adds the kinds of the CustomResourceDefinitions and OpenAPI documents in a file, and ignores all else.
/// Returns whether there were any. Throws an `Error` if one is malformed.
bool add_kinds(const DocumentAddress& address, Forest& file, Registry& registry, KindTable& kinds);

/// Those of a JSON Schema that was made for kubeconform. They have the keywords of draft 4, and a few later
/// ones.
inline constexpr Rules kubeconform_rules{Draft::V7, Flavour::Kubeconform};

}  // namespace yamlx::json_schema
