#include "support/naive_json_schema.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "yamlx/stream/scalar.hpp"

namespace yamlx::test {
namespace {

/// The indexes of the children that a valid schema has evaluated, or nothing for an invalid one.
using Evaluated = std::optional<std::set<std::size_t>>;

bool is_json_object(const TreeNode& node) {
  return node.kind == EventKind::MappingStart;
}

bool is_json_array(const TreeNode& node) {
  return node.kind == EventKind::SequenceStart;
}

double number_of(const TreeNode& node) {
  return std::stod(node.value);
}

bool are_equal(const TreeNode& left, const TreeNode& right) {
  if (left.kind != right.kind || left.children.size() != right.children.size()) return false;
  if (is_json_array(left)) return std::ranges::equal(left.children, right.children, are_equal);
  for (std::size_t key = 0; key < left.children.size(); key += 2) {
    const TreeNode* const other = right.find(left.children[key].text);
    if (other == nullptr || !are_equal(left.children[key + 1], *other)) return false;
  }
  if (is_number(left.type) && is_number(right.type)) return number_of(left) == number_of(right);
  return left.type == right.type && left.value == right.value;
}

bool has_json_type(const TreeNode& value, const std::string& name) {
  if (name == "object") return is_json_object(value);
  if (name == "array") return is_json_array(value);
  if (name == "string") return value.type == ScalarType::String;
  if (name == "boolean") return value.type == ScalarType::Boolean;
  if (name == "null") return value.type == ScalarType::Null;
  return is_number(value.type) && (name == "number" || std::trunc(number_of(value)) == number_of(value));
}

bool is_found_in(const std::string& pattern, const std::string& text) {
  return pattern[0] == '^' ? text.starts_with(pattern[1]) : text.ends_with(pattern[0]);
}

bool passes_count(const std::string& keyword, const std::string& noun, const TreeNode& limit,
                  std::size_t count) {
  return (keyword != "min" + noun || static_cast<double>(count) >= number_of(limit)) &&
         (keyword != "max" + noun || static_cast<double>(count) <= number_of(limit));
}

bool passes_number(const std::string& keyword, const TreeNode& argument, double number) {
  if (keyword == "minimum") return number >= number_of(argument);
  if (keyword == "maximum") return number <= number_of(argument);
  if (keyword == "exclusiveMinimum") return number > number_of(argument);
  if (keyword == "exclusiveMaximum") return number < number_of(argument);
  return keyword != "multipleOf" || std::fmod(number, number_of(argument)) == 0;
}

bool has_all_keys(const TreeNode& object, const TreeNode& keys) {
  return std::ranges::all_of(keys.children,
                             [&](const TreeNode& key) { return object.find(key.text) != nullptr; });
}

bool has_repeat(const std::vector<TreeNode>& items) {
  for (auto item = items.begin(); item != items.end(); ++item) {
    if (std::any_of(items.begin(), item, [&](const TreeNode& other) { return are_equal(*item, other); }))
      return true;
  }
  return false;
}

bool passes_assertion(const std::string& keyword, const TreeNode& argument, const TreeNode& value) {
  if (keyword == "const") return are_equal(argument, value);
  if (keyword == "enum")
    return std::ranges::any_of(argument.children,
                               [&](const TreeNode& other) { return are_equal(other, value); });
  if (keyword == "type")
    return std::ranges::any_of(argument.children,
                               [&](const TreeNode& name) { return has_json_type(value, name.text); });
  if (is_number(value.type)) return passes_number(keyword, argument, number_of(value));
  if (value.type == ScalarType::String) {
    return keyword == "pattern" ? is_found_in(argument.text, value.text)
                                : passes_count(keyword, "Length", argument, value.text.size());
  }
  if (is_json_array(value)) {
    return keyword == "uniqueItems" ? !has_repeat(value.children)
                                    : passes_count(keyword, "Items", argument, value.children.size());
  }
  if (!is_json_object(value)) return true;
  if (keyword == "required") return has_all_keys(value, argument);
  if (keyword == "dependentRequired")
    return value.find(argument.children[0].text) == nullptr || has_all_keys(value, argument.children[1]);
  return passes_count(keyword, "Properties", argument, value.children.size() / 2);
}

/// Applies one schema to one value.
class NaiveApplication {
 public:
  NaiveApplication(const TreeNode& root, const TreeNode& schema, const TreeNode& value)
      : root_(root), schema_(schema), value_(value) {}

  Evaluated run() {
    is_valid_ = schema_.value != "false";
    for (std::size_t key = 0; key < schema_.children.size(); key += 2)
      is_valid_ &= passes_assertion(schema_.children[key].text, schema_.children[key + 1], value_);
    if (is_json_array(value_)) apply_to_items();
    if (is_json_object(value_)) apply_to_entries();
    apply_in_place();
    const bool is_object = is_json_object(value_);
    const TreeNode* const rest = schema_.find(is_object ? "unevaluatedProperties" : "unevaluatedItems");
    for (std::size_t child = is_object ? 1 : 0; child < value_.children.size(); child += is_object ? 2 : 1) {
      if (!evaluated_.contains(child)) apply_to_child(rest, child);
    }
    return is_valid_ ? Evaluated(evaluated_) : std::nullopt;
  }

 private:
  [[nodiscard]] bool fits(const TreeNode& schema, const TreeNode& value) const {
    return NaiveApplication(root_, schema, value).run().has_value();
  }

  /// Takes over what the schema evaluates, if it is valid.
  bool holds(const TreeNode* schema) {
    if (schema == nullptr) return true;
    Evaluated result = NaiveApplication(root_, *schema, value_).run();
    if (result) evaluated_.merge(*result);
    return result.has_value();
  }

  std::ptrdiff_t count_holding(const TreeNode& schemas) {
    return std::ranges::count_if(schemas.children, [this](const TreeNode& schema) { return holds(&schema); });
  }

  void apply_in_place() {
    if (const TreeNode* const reference = schema_.find("$ref"))
      is_valid_ &=
          holds(reference->text == "#" ? &root_ : root_.find("$defs")->find(reference->text.substr(8)));
    if (const TreeNode* const all = schema_.find("allOf"))
      is_valid_ &= count_holding(*all) == std::ssize(all->children);
    if (const TreeNode* const any = schema_.find("anyOf")) is_valid_ &= count_holding(*any) > 0;
    if (const TreeNode* const one = schema_.find("oneOf")) is_valid_ &= count_holding(*one) == 1;
    if (const TreeNode* const negated = schema_.find("not")) is_valid_ &= !fits(*negated, value_);
    if (const TreeNode* const test = schema_.find("if"))
      is_valid_ &= holds(schema_.find(holds(test) ? "then" : "else"));
    const TreeNode* const dependent = schema_.find("dependentSchemas");
    if (dependent != nullptr && value_.find(dependent->children[0].text) != nullptr)
      is_valid_ &= holds(&dependent->children[1]);
  }

  void apply_to_child(const TreeNode* schema, std::size_t child) {
    if (schema == nullptr) return;
    is_valid_ &= fits(*schema, value_.children[child]);
    evaluated_.insert(child);
  }

  void apply_to_items() {
    const TreeNode* const prefix = schema_.find("prefixItems");
    const TreeNode* const contains = schema_.find("contains");
    double contained = 0;
    for (std::size_t item = 0; item < value_.children.size(); ++item) {
      const bool is_in_prefix = prefix != nullptr && item < prefix->children.size();
      apply_to_child(is_in_prefix ? &prefix->children[item] : schema_.find("items"), item);
      if (contains == nullptr || !fits(*contains, value_.children[item])) continue;
      ++contained;
      evaluated_.insert(item);
    }
    const TreeNode* const least = schema_.find("minContains");
    const TreeNode* const most = schema_.find("maxContains");
    is_valid_ &= contains == nullptr || (contained >= (least != nullptr ? number_of(*least) : 1) &&
                                         (most == nullptr || contained <= number_of(*most)));
  }

  void apply_to_entries() {
    const TreeNode* const properties = schema_.find("properties");
    const TreeNode* const patterns = schema_.find("patternProperties");
    const TreeNode* const names = schema_.find("propertyNames");
    for (std::size_t key = 0; key < value_.children.size(); key += 2) {
      const TreeNode& name = value_.children[key];
      is_valid_ &= names == nullptr || fits(*names, name);
      if (properties != nullptr) apply_to_child(properties->find(name.text), key + 1);
      for (std::size_t at = 0; patterns != nullptr && at < patterns->children.size(); at += 2) {
        if (is_found_in(patterns->children[at].text, name.text))
          apply_to_child(&patterns->children[at + 1], key + 1);
      }
      if (!evaluated_.contains(key + 1)) apply_to_child(schema_.find("additionalProperties"), key + 1);
    }
  }

  const TreeNode& root_;
  const TreeNode& schema_;
  const TreeNode& value_;
  bool is_valid_ = true;
  std::set<std::size_t> evaluated_;
};

}  // namespace

bool is_naively_valid(const TreeNode& schema, const TreeNode& value) {
  return NaiveApplication(schema, schema, value).run().has_value();
}

}  // namespace yamlx::test
