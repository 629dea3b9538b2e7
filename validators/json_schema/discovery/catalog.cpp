#include "validators/json_schema/discovery/catalog.hpp"

#include <fnmatch.h>

#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/schema/keywords.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/tree_checks.hpp"

namespace yamlx::json_schema {
namespace {

/// Adds a pattern for each alternative of each "{a,b}", and one in which "**.yml" is written as "**/*.yml".
void add_spelled_out(const TreeNode& written, std::vector<std::string>& patterns) {
  constexpr std::size_t most_patterns = 1000;
  for (std::vector<std::string> waiting{written.text}; !waiting.empty();) {
    std::string pattern = std::move(waiting.back());
    waiting.pop_back();
    const std::size_t close = pattern.find('}');
    const std::size_t open = close == std::string::npos ? close : pattern.rfind('{', close);
    if (open == std::string::npos) {
      if (const std::size_t stars = pattern.rfind("**."); stars != std::string::npos)
        pattern.insert(stars + 2, "/*");
      patterns.push_back(std::move(pattern));
      continue;
    }
    text::all_parts(std::string_view(pattern).substr(open + 1, close - open - 1), ',',
                    [&](std::string_view part) {
                      waiting.push_back(pattern.substr(0, open).append(part).append(pattern, close + 1));
                      return true;
                    });
    if (patterns.size() + waiting.size() > most_patterns)
      throw RunError(codes::limit, written.position, "an entry of a catalog can stand for 1000 patterns");
  }
}

/// A pattern is about the end of a path, so both are read backwards. "**" stands for any number of folders.
bool matches_end(std::string_view pattern, const std::vector<std::string>& names) {
  std::vector<bool> can_leave(names.size() + 1);  // by how many names are still unmatched
  can_leave.back() = true;
  while (!pattern.empty() && std::ranges::count(can_leave, true) > 0) {
    const std::size_t start = pattern.rfind('/') + 1;
    const std::string part(pattern.substr(start));
    pattern = pattern.substr(0, start == 0 ? 0 : start - 1);
    if (part == "**") {
      for (std::size_t left = names.size(); left > 0; --left)
        can_leave[left - 1] = can_leave[left - 1] || can_leave[left];
    } else if (part != "." && !part.empty()) {
      for (std::size_t left = 0; left < names.size(); ++left)
        can_leave[left] =
            can_leave[left + 1] && ::fnmatch(part.c_str(), names[left].c_str(), FNM_EXTMATCH) == 0;
      can_leave.back() = false;
    }
  }
  return std::ranges::count(can_leave, true) > 0;
}

}  // namespace

Catalog::Catalog(validators::SchemaFile file) : iri_(file.address().iri) {
  constexpr TreeChecks checks({codes::bad_schema, codes::bad_schema, codes::bad_schema, "key"}, nullptr);
  const std::vector<TreeNode>& roots = file.forest().roots;
  const TreeNode* const schemas = roots.size() == 1 ? roots.front().find("schemas") : nullptr;
  if (schemas == nullptr || !is_sequence(*schemas)) {
    throw RunError(codes::bad_schema, file.start(),
                   R"(expected a catalog, which is a mapping with a sequence of "schemas")");
  }
  for (const TreeNode& schema : schemas->children) {
    checks.expect(is_mapping(schema), schema, "a mapping");
    const std::vector<const TreeNode*> patterns = checks.scalars(schema.find("fileMatch"));
    if (patterns.empty()) continue;
    const TreeNode& url = *checks.scalar(checks.required(schema, "url"));
    Entry& entry = entries_.emplace_back(Entry{url.text, url.position});
    for (const TreeNode* const pattern : patterns) add_spelled_out(*pattern, entry.patterns);
  }
}

// A pattern that starts with "!" takes files out again.
const Catalog::Entry* Catalog::find(std::string_view path) const {
  std::vector<std::string> names;
  text::all_parts(path, '/', [&names](std::string_view name) {
    if (!name.empty()) names.emplace_back(name);
    return true;
  });
  for (const Entry& entry : entries_) {
    bool is_match = false;
    for (std::string_view pattern : entry.patterns) {
      const bool excludes = !pattern.starts_with("!(") && text::take_prefix(pattern, "!");
      if (!pattern.empty() && is_match == excludes && matches_end(pattern, names)) is_match = !excludes;
    }
    if (is_match) return &entry;
  }
  return nullptr;
}

}  // namespace yamlx::json_schema
