#include "validators/json_schema/check/expectation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "validators/json_schema/codes.hpp"
#include "yamlx/stream/quoting.hpp"
#include "yamlx/stream/scalar.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

bool is_about_unknown_key(Keyword keyword) {
  return keyword == Keyword::AdditionalProperties || keyword == Keyword::UnevaluatedProperties;
}

const TreeNode& value_of(const Fault& fault) {
  return fault.schema->key_of(fault.keyword)[1];
}

/// As YAML would have it, and cut short if it is long.
std::string written(const TreeNode& node) {
  constexpr std::size_t longest = 60;
  if (node.type == ScalarType::String) {
    const bool is_plain = !node.text.empty() &&
                          plain_type(node.text, YamlVersion::V1_2) == ScalarType::String &&
                          node.text.find_first_of(" ,[]{}\"") == std::string::npos;
    return is_plain ? abridged(printable(node.text), longest) : in_quotes(node.text);
  }
  if (node.kind == EventKind::Scalar) return abridged(node.value, longest);
  std::string children;
  for (std::size_t index = 0; index < node.children.size() && children.size() < longest; ++index) {
    if (index > 0) children += is_mapping(node) && index % 2 == 1 ? ": " : ", ";
    children += written(node.children[index]);
  }
  return abridged(is_mapping(node) ? "{" + children + "}" : "[" + children + "]", longest);
}

/// Each text once.
template <typename Text>
std::string listed_once(const std::vector<Text>& texts) {
  std::set<std::string_view> seen;
  std::vector<std::string_view> distinct;
  for (const Text& text : texts) {
    if (seen.insert(text).second) distinct.emplace_back(text);
  }
  return listed(distinct);
}

std::string listed_nodes(std::span<const TreeNode> nodes) {
  std::vector<std::string> texts;
  std::ranges::transform(nodes, std::back_inserter(texts), written);
  return listed_once(texts);
}

std::string names_of(EnumSet<JsonType> types) {
  static constexpr std::array<std::string_view, json_type_count> names{
      "null", "a boolean", "an integer", "a number", "a string", "a sequence", "a mapping"};
  std::vector<std::string_view> wanted;
  types.for_each([&](JsonType type) {
    if (type != JsonType::Integer || !types.has(JsonType::Float))
      wanted.push_back(names[static_cast<std::size_t>(type)]);
  });
  if (wanted.size() == 1) return std::string(wanted.back());
  return fmt::format("{} or {}", fmt::join(wanted.begin(), wanted.end() - 1, ", "), wanted.back());
}

std::string phrase_for_bound(const Fault& fault) {
  static constexpr std::array<std::string_view, 4> relations{"at least", "more than", "at most", "less than"};
  const auto bound = std::ranges::find(fault.schema->bounds, fault.keyword, &Subschema::Bound::keyword);
  return fmt::format("{} {}", relations[static_cast<std::size_t>(bound->kind)], written(value_of(fault)));
}

std::string phrase_for_missing_key(const Subschema::RequiredKey& missing) {
  return "the key " + in_quotes(missing.key->text) +
         (missing.trigger != nullptr ? ", which " + in_quotes(missing.trigger->text) + " needs" : "");
}

/// The key of a schema's keyword, if it has just one. Its value is the node after it.
const TreeNode* only_keyword_of(const TreeNode& schema) {
  const TreeNode* only = nullptr;
  std::size_t keywords = 0;
  for_each_entry(schema, [&](const TreeNode& key, const TreeNode& /*value*/) {
    if (is_keyword(key.text) && ++keywords == 1) only = &key;
  });
  return keywords == 1 ? only : nullptr;
}

// Most uses of "not" exclude some keys or values, and nothing else.
std::string phrase_for_negation(const TreeNode& negated) {
  constexpr std::string_view in_general = R"(a value that does not fit the schema under "not")";
  const TreeNode* const only = only_keyword_of(negated);
  if (only == nullptr) return std::string(negated.children.empty() ? "no value here" : in_general);
  const TreeNode& value = only[1];
  if (only->text == "const") return "anything but " + written(value);
  if (only->text == "enum") return "none of " + listed_nodes(value.children);
  if (only->text == "pattern") return "no match of /" + abridged(printable(value.text)) + "/";
  if (only->text != "required") return std::string(in_general);
  return value.children.size() == 1 ? "a mapping without the key " + in_quotes(value.children.front().text)
                                    : "a mapping without all of the keys " + listed_nodes(value.children);
}

// Often each branch of a "oneOf" only requires a key, so that the keys exclude each other.
std::string phrase_for_single_fit(const Fault& fault) {
  std::vector<std::string_view> keys;
  for (const TreeNode& branch : fault.schema->one_of) {
    const TreeNode* const only = only_keyword_of(branch);
    if (fault.found.kind != EventKind::MappingStart || only == nullptr || only->text != "required" ||
        only[1].children.size() != 1)
      return R"(just one alternative of "oneOf" to fit)";
    keys.emplace_back(only[1].children.front().text);
  }
  return "just one of the keys " + listed(keys);
}

std::string phrase_for(const Fault& fault) {
  const Subschema& schema = *fault.schema;
  switch (fault.keyword) {
    case Keyword::Format: return std::string(schema.format->expected);
    case Keyword::Pattern: return "a match of /" + abridged(printable(value_of(fault).text)) + "/";
    case Keyword::MultipleOf: return "a multiple of " + written(value_of(fault));
    case Keyword::MinLength: return "at least " + counted(schema.length.least, "character");
    case Keyword::MaxLength: return "at most " + counted(schema.length.most, "character");
    case Keyword::MinItems: return "at least " + counted(schema.item_count.least, "item");
    case Keyword::MaxItems: return "at most " + counted(schema.item_count.most, "item");
    case Keyword::MinProperties: return "at least " + counted(schema.property_count.least, "key");
    case Keyword::MaxProperties: return "at most " + counted(schema.property_count.most, "key");
    case Keyword::Contains:
      return "at least " + counted(schema.contained.least, "item") + R"( that "contains" accepts)";
    case Keyword::MaxContains:
      return "at most " + counted(schema.contained.most, "item") + R"( that "contains" accepts)";
    case Keyword::UniqueItems:
      return schema.list_keys.empty() ? "items that differ"
                                      : "items that differ in " + listed_nodes(schema.list_keys);
    case Keyword::Required:
    case Keyword::DependentRequired:
    case Keyword::Dependencies: return phrase_for_missing_key(*fault.missing);
    case Keyword::Not: return phrase_for_negation(*schema.negated);
    case Keyword::OneOf: return phrase_for_single_fit(fault);
    default: return phrase_for_bound(fault);
  }
}

}  // namespace

Code code_of(const Fault& fault) {
  if (fault.cause != Fault::Cause::Keyword)
    return fault.cause == Fault::Cause::TooMany ? codes::limit : codes::forbidden;
  switch (fault.keyword) {
    case Keyword::Type: return codes::wrong_type;
    case Keyword::Enum:
    case Keyword::Const: return codes::enumeration;
    case Keyword::Format: return codes::format;
    case Keyword::Pattern: return codes::pattern;
    case Keyword::Minimum:
    case Keyword::ExclusiveMinimum: return codes::minimum;
    case Keyword::Maximum:
    case Keyword::ExclusiveMaximum: return codes::maximum;
    case Keyword::MultipleOf: return codes::multiple_of;
    case Keyword::MinLength:
    case Keyword::MaxLength: return codes::length;
    case Keyword::MinItems: return codes::min_items;
    case Keyword::MaxItems: return codes::max_items;
    case Keyword::MinProperties:
    case Keyword::MaxProperties: return codes::key_count;
    case Keyword::Contains:
    case Keyword::MaxContains: return codes::contains;
    case Keyword::UniqueItems: return codes::repeated_item;
    case Keyword::AdditionalProperties:
    case Keyword::UnevaluatedProperties: return codes::unknown_key;
    case Keyword::OneOf: return codes::several_members;
    case Keyword::Not: return codes::forbidden;
    default: return codes::missing_key;
  }
}

std::string found_by(const FaultLog::Item& item) {
  const Fault& fault = item.fault;
  const Code code = code_of(fault);
  if (code == codes::missing_key) return "none";
  if (code == codes::unknown_key) return in_quotes(item.text);
  if (code == codes::repeated_item) return fmt::format("a repeat of item {}", fault.count);
  if (code == codes::min_items || code == codes::max_items || code == codes::key_count ||
      code == codes::contains || code == codes::several_members)
    return std::to_string(fault.count);
  Event head = fault.found;
  head.text = item.text;
  return describe(head);
}

void Expectation::add(const Fault& fault) {
  if (fault.cause != Fault::Cause::Keyword) return;
  if (fault.keyword == Keyword::Type) return types_.add(*fault.schema->types);
  if (fault.keyword == Keyword::Const) return values_.push_back(&value_of(fault));
  if (is_about_unknown_key(fault.keyword)) return add_keys(*fault.schema, fault.keyword);
  if (fault.keyword != Keyword::Enum) return add_phrase(phrase_for(fault));
  for (const TreeNode& value : value_of(fault).children) values_.push_back(&value);
}

void Expectation::add_phrase(std::string phrase) {
  if (std::ranges::count(phrases_, phrase) == 0) phrases_.push_back(std::move(phrase));
}

void Expectation::add_keys(const Subschema& schema, Keyword keyword) {
  refuses_key_ = true;
  std::vector<const Subschema*> schemas{&schema};
  std::set<const Subschema*> seen{&schema};
  for (std::size_t next = 0; next < schemas.size(); ++next) {
    const Subschema& current = *schemas[next];
    if (current.types && !current.types->has(JsonType::Object)) continue;
    if (current.properties != nullptr) {
      for_each_entry(*current.properties, [this](const TreeNode& key, const TreeNode& property) {
        if (!is_boolean(&property, false)) keys_.emplace_back(key.text);
      });
    }
    if (const TreeNode* const patterns = current.key_of(Keyword::PatternProperties)) {
      for_each_entry(patterns[1], [this](const TreeNode& pattern, const TreeNode& /*property*/) {
        add_phrase("a key that matches /" + abridged(printable(pattern.text)) + "/");
      });
    }
    if (keyword != Keyword::UnevaluatedProperties) return;
    compiler_.for_each_in_place(current, [&](const Subschema& inner, const TreeNode& way) {
      if (&way != current.negated && seen.insert(&inner).second) schemas.push_back(&inner);
    });
  }
}

std::string Expectation::text() const {
  constexpr std::size_t most_phrases = 4;
  std::vector<std::string> parts;
  if (!keys_.empty()) parts.push_back("one of " + listed_once(keys_) + " as a key");
  std::vector<std::string> values;
  values.reserve(values_.size());
  for (const TreeNode* const value : values_) values.push_back(written(*value));
  if (std::ranges::any_of(values, [&values](const std::string& value) { return value != values.front(); })) {
    parts.push_back("one of " + listed_once(values));
  } else if (!values.empty()) {
    parts.push_back(values_.front()->type == ScalarType::String ? in_quotes(values_.front()->text)
                                                                : values.front());
  }
  for (const std::string& phrase : std::span(phrases_).first(std::min(phrases_.size(), most_phrases)))
    parts.push_back(phrase);
  if (!types_.empty()) parts.push_back(names_of(types_));
  if (phrases_.size() > most_phrases) parts.push_back(counted(phrases_.size() - most_phrases, "other form"));
  if (parts.empty()) return refuses_key_ ? "no key" : "no value here";
  return fmt::format("{}", fmt::join(parts, ", or "));
}

std::string Expectation::hint_for(const FaultLog::Item& item) const {
  const Event& found = item.fault.found;
  if (found.kind != EventKind::Scalar || found.type == ScalarType::Null) return "";
  const bool is_string = found.type == ScalarType::String;
  const auto is_written_alike = [&](const TreeNode* value) {
    return value->text == item.text && (value->type == ScalarType::String) != is_string;
  };
  const bool has_twin = std::ranges::any_of(values_, is_written_alike);
  if (!is_string) return has_twin || types_.has(JsonType::String) ? "; in quotes it would be a string" : "";
  const JsonType unquoted = type_of({.type = plain_type(item.text, YamlVersion::V1_2)});
  if (found.style != Style::Plain && !item.text.empty() && (has_twin || types_.has(unquoted)))
    return "; its quotes make it a string";
  if (types_.has(JsonType::Boolean) && plain_type(item.text, YamlVersion::V1_1) == ScalarType::Boolean)
    return "; write true or false, or give --yaml-version 1.1";
  if (std::ranges::count(keys_, item.text) > 0) return "; only a subschema that does not apply here lists it";
  SpellingGuess guess(item.text);
  for (const std::string_view key : keys_) guess.consider(key);
  for (const TreeNode* const value : values_) {
    if (value->type == ScalarType::String) guess.consider(value->text);
  }
  return guess.hint();
}

}  // namespace yamlx::json_schema
