#include "validators/json_schema/check/reporter.hpp"

#include <fmt/core.h>

#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/schema/meta_schemas.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

using Item = FaultLog::Item;

/// Kubernetes implies some keywords, which then have no key.
const TreeNode* key_in_schema(const Fault& fault) {
  return fault.cause == Fault::Cause::Keyword ? fault.schema->key_of(fault.keyword) : nullptr;
}

/// The user cannot look at the lines of a meta-schema that is part of the program.
bool is_built_in(const Fault& fault) {
  return built_in_schema(fault.schema->location.resource->document->address().location).has_value();
}

void explain_fault(const Fault& fault, std::vector<Note>& notes) {
  if (fault.cause == Fault::Cause::TooMany) return;
  if (code_of(fault) == codes::repeated_item) notes.push_back({fault.related[0], "the earlier item is here"});
  if (is_built_in(fault)) return;
  if (const TreeNode* const key = key_in_schema(fault)) {
    notes.push_back({key->position, fmt::format("the schema's {} is here", in_quotes(key->text))});
  } else {
    notes.push_back({fault.schema->location.node->position, "its schema is here"});
  }
  if (code_of(fault) != codes::several_members) return;
  notes.push_back({fault.related[0], "it fits this alternative"});
  notes.push_back({fault.related[1], "and this one"});
}

}  // namespace

void Reporter::report(FaultLog::List list, const std::string& path) {
  log_.take_items(list, path, [this](const Item& item) { report_item(item); });
}

void Reporter::report_item(const Item& item) {
  const std::vector<Item> causes = causes_of(item);
  if (causes.empty()) return;  // they have been reported, for a subschema that is not only in this union
  const Item& first = causes.front();
  Diagnostic finding{code_of(first.fault), first.fault.found.position, message_of(causes), first.path};
  if (finding.position != last_position_ || finding.path != last_path_) said_.clear();
  last_position_ = finding.position;
  last_path_ = finding.path;
  if (!said_.insert(finding.message).second) return;
  if (findings_->shows_errors()) {
    finding.message += expectation_of(causes).hint_for(first);
    explain_fault(first.fault, finding.notes);
    if (item.is_union && !is_built_in(item.fault)) explain_union(item, causes.size() == 1, finding.notes);
  }
  findings_->report(finding);
}

std::vector<Item> Reporter::causes_of(const Item& item) const {
  constexpr std::size_t most_visits =
      2000;  // unions that share their branches could be visited exponentially often
  std::vector<Item> causes;
  std::vector<Item> waiting{item};
  for (std::size_t visits = 0; !waiting.empty() && (causes.empty() || visits < most_visits); ++visits) {
    Item next = std::move(waiting.back());
    waiting.pop_back();
    if (next.is_union) {
      next.rivals.insert(next.rivals.begin(), next.meant);
      for (auto branch = next.rivals.rbegin(); branch != next.rivals.rend(); ++branch)
        std::ranges::move(log_.first_items(*branch, next.path, 1), std::back_inserter(waiting));
    } else if (causes.empty() ||
               (next.path == causes.front().path && found_by(next) == found_by(causes.front()))) {
      causes.push_back(std::move(next));
    }
  }
  return causes;
}

Expectation Reporter::expectation_of(const std::vector<Item>& causes) const {
  Expectation expectation(compiler_);
  for (const Item& cause : causes) expectation.add(cause.fault);
  return expectation;
}

// A large input may have the same fault a million times, and a long "enum" is slow to put into words.
std::string Reporter::message_of(const std::vector<Item>& causes) {
  constexpr std::size_t most_kept = 1000;
  if (causes.front().fault.cause == Fault::Cause::TooMany)
    return "from here on, this value has more faults than could be kept until it was known that they matter";
  std::vector<Rule> rules;
  rules.reserve(causes.size());
  for (const Item& cause : causes)
    rules.emplace_back(cause.fault.schema, cause.fault.keyword, cause.fault.missing);
  if (expected_.size() == most_kept) expected_.clear();
  const auto [expected, is_new] = expected_.try_emplace(std::move(rules));
  if (is_new) expected->second = expectation_of(causes).text();
  return fmt::format("expected {}, found {}", expected->second, found_by(causes.front()));
}

void Reporter::explain_union(const Item& item, bool has_one_cause, std::vector<Note>& notes) {
  constexpr std::size_t most_shown = 4;
  const TreeNode& key = *key_in_schema(item.fault);
  notes.push_back({key.position, fmt::format("no alternative of this {} fits{}", in_quotes(key.text),
                                             has_one_cause ? "; the error is about the closest" : "")});
  if (!has_one_cause) return;
  const std::vector<Item> items = log_.first_items(item.meant, item.path, most_shown);
  for (std::size_t index = 1; index < items.size(); ++index) {
    const std::vector<Item> causes = causes_of(items[index]);
    if (causes.empty()) continue;
    const Item& cause = causes.front();
    notes.push_back(
        {cause.fault.found.position,
         fmt::format("also for that alternative: {}{}{}{}", cause.path, cause.path.empty() ? "" : ": ",
                     message_of(causes), expectation_of(causes).hint_for(cause))});
  }
}

}  // namespace yamlx::json_schema
