#include <fmt/core.h>

#include <algorithm>

#include "dialect/rules.hpp"
#include "instance/tree_root.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::aml {
namespace {

constexpr Code template_bad_iri{"template-bad-iri"};
constexpr Code template_variable_in_base{"template-variable-in-base"};
constexpr Code template_variable_unknown{"template-variable-unknown"};
constexpr Code template_variable_optional{"template-variable-optional"};
constexpr Code template_variable_not_unique{"template-variable-not-unique"};
constexpr Code template_variable_not_scalar{"template-variable-not-scalar"};
constexpr Code template_variable_multiple{"template-variable-multiple"};

/// Why no values can make a valid IRI of a template that gives this one for "a". Empty if they can.
std::string_view flaw_of(const std::string& example, bool is_absolute) {
  if (is_absolute && !has_scheme(example)) return "it does not start with a scheme, such as \"http:\"";
  if (const std::string iri = is_absolute ? example : "x:/" + example; resolve_iri("", iri) != iri) {
    return "it has a character that must be percent-encoded there";
  }
  const std::string_view authority = IriParts(example).authority;
  const std::size_t colon = authority.find_last_of(":@]");
  if (colon != std::string_view::npos && authority[colon] == ':' &&
      authority.find_first_not_of("0123456789a", colon + 1) != std::string_view::npos) {
    return "its port is not a number";
  }
  return "";
}

}  // namespace

std::optional<IdTemplate> read_id_template(std::string_view text, const Position& position,
                                           Problems& problems) {
  IdTemplate result{{}, {}, has_scheme(text) || text.find("://") != std::string_view::npos, position};
  std::string example;
  const std::size_t first_variable = text.find('{');
  while (true) {
    const std::size_t open = text.find_first_of("{}");
    append_iri_text(result.texts.emplace_back(), text.substr(0, open));
    example += text.substr(0, open);
    if (open == std::string_view::npos) break;
    const std::size_t close = text.find_first_of("{}", open + 1);
    if (text[open] != '{' || close == std::string_view::npos || text[close] != '}') {
      problems.report_fatal(template_bad_iri, position, "the braces of this template do not come in pairs");
      return std::nullopt;
    }
    result.variables.emplace_back(text.substr(open + 1, close - open - 1));
    example += 'a';
    text.remove_prefix(close + 1);
  }
  if (const std::string_view flaw = flaw_of(example, result.is_absolute); !flaw.empty()) {
    problems.report_violation(template_bad_iri, position,
                              fmt::format("this template never gives a valid IRI: {}", flaw));
  } else if (result.is_absolute && first_variable < size_of_base(example)) {
    problems.warn(template_variable_in_base, position,
                  fmt::format(R"({} is in the base of the IRI, so "$base" would replace it)",
                              in_quotes(result.variables.front())));
  }
  return result;
}

void check_template_variables(const NodeMapping& mapping, Problems& problems) {
  if (!mapping.id_template) return;
  for (const std::string& variable : mapping.id_template->variables) {
    const PropertyMapping* const property = mapping.find(variable);
    if (property == nullptr) {
      problems.report_fatal(template_variable_unknown, mapping.id_template->position,
                            fmt::format("the variable {} is no property{}", in_quotes(variable),
                                        likely_property(variable, mapping)));
      continue;
    }
    const Position& position = property->position;
    const auto complaint = [&variable](std::string_view demand) {
      return fmt::format("{} is a variable of the idTemplate, so it must {}", in_quotes(variable), demand);
    };
    if (property->node_range != nullptr)
      problems.report_fatal(template_variable_not_scalar, position, complaint("have a literal range"));
    if (!property->mandatory)
      problems.report_violation(template_variable_optional, position, complaint("be mandatory"));
    if (!property->unique)
      problems.report_violation(template_variable_not_unique, position, complaint("be unique"));
    if (property->allow_multiple)
      problems.report_violation(template_variable_multiple, position, complaint("not allow multiple values"));
  }
}

}  // namespace yamlx::aml
