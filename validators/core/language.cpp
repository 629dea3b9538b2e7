#include "validators/core/language.hpp"

#include <fmt/core.h>

namespace yamlx::validators {

void Language::check_schema(SchemaFile& file, const Compilation& compilation) const {
  static_cast<void>(compile({&file, 1}, compilation));
}

void Language::export_schema(std::span<SchemaFile> /*files*/, std::string_view /*format*/,
                             const Compilation& /*compilation*/, Output& /*output*/) const {
  throw RunError(codes::usage, {},
                 fmt::format("{} {}", facts_.a_schema,
                             facts_.input ? "is written out by yamlx FILE" : "has no other form"));
}

}  // namespace yamlx::validators
