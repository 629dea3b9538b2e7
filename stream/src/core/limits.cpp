#include <fmt/core.h>

#include "yamlx/stream/context.hpp"

namespace yamlx {

void Limits::refuse_depth(const Position& position) const {
  throw InputError(codes::limit, position,
                   fmt::format("nesting is deeper than {} levels; --max-depth raises this limit", max_depth));
}

void Limits::refuse_scalar_size(const Position& position) const {
  throw InputError(codes::limit, position,
                   fmt::format("a scalar or comment is longer than {} MiB, or a quote is not closed; "
                               "--memory raises this limit, which is a sixteenth of it",
                               max_scalar_size() / mebibyte));
}

void Limits::refuse_schema_size(const Position& position) {
  throw InputError(codes::limit, position,
                   "this schema is too large; --memory raises this limit, a quarter of it");
}

void Limits::refuse_expansion(const Position& position) const {
  throw InputError(codes::limit, position,
                   fmt::format("loops and aliases expand to more than {} events in this document; "
                               "--max-expansion raises this limit",
                               max_expansion));
}

void Limits::refuse_recursion(const Position& position, std::string_view what) const {
  throw InputError(
      codes::limit, position,
      fmt::format("{} are nested deeper than {} levels; --max-recursion raises this limit, up to {}", what,
                  recursion_limit(), highest_recursion));
}

void Limits::check_name_size(std::size_t size, const Position& position) const {
  if (size <= max_name_size()) return;
  throw InputError(codes::limit, position,
                   fmt::format("a name, link or ID is longer than {} KiB; --memory raises this limit",
                               max_name_size() / 1024));
}

}  // namespace yamlx
