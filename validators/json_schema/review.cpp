#include "validators/json_schema/review.hpp"

#include <fmt/core.h>

#include <set>
#include <tuple>

#include "validators/core/ordered_problems.hpp"
#include "validators/json_schema/check/evaluator.hpp"
#include "validators/json_schema/codes.hpp"
#include "validators/json_schema/schema/meta_schemas.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

/// The meta-schema and the decoder often mind the same place. The one that comes first has the word.
class DistinctProblems final : public DiagnosticSink {
 public:
  void report(const Diagnostic& problem) override {
    const Position& at = problem.position;
    if (places_.emplace(at.origin.step, at.line, at.column, problem.severity).second) kept.report(problem);
  }

  validators::OrderedProblems kept;

 private:
  std::set<std::tuple<std::uint32_t, std::uint64_t, std::uint64_t, Severity>> places_;
};

/// Compiles every subschema that is below a schema or that it refers to.
class Survey {
 public:
  Survey(Registry& registry, DiagnosticSink& problems)
      : compiler_(registry, JsonSchemaOptions::Formats::Assert, problems), problems_(problems) {}

  void run(const Location& start) {
    document_ = start.resource->document;
    waiting_.push_back(&compiler_.entry(start));
    while (!waiting_.empty()) {
      const Subschema& next = *waiting_.back();
      waiting_.pop_back();
      visit(next, *next.location.node, 0);
    }
  }

 private:
  /// Goes deep through what applies to the same value, and so finds the loops. All else waits.
  void visit(const Subschema& schema, const TreeNode& way, std::size_t depth) {
    const auto [is_open, is_new] = visited_.emplace(&schema, true);
    if (!is_new)
      return is_open->second ? problems_.report(*compiler_.endless_loop(schema, way).flaw) : void();
    compiler_.context().limits().check_recursion(depth, way.position, "subschemas");
    compiler_.for_each_in_place(schema, [&](const Subschema& inner, const TreeNode& node) {
      inner.flaw ? report_flaw(inner, node) : visit(inner, node, depth + 1);
    });
    is_open->second = false;
    if (schema.location.resource->document == document_) warn_of_ignored_keywords(schema);
    for_each_subschema(*schema.location.node, schema.rules(),
                       [&](const TreeNode& child) { waiting_.push_back(&compiler_.below(schema, child)); });
  }

  // That the network is off is no fault of the schema.
  void report_flaw(const Subschema& schema, const TreeNode& reference) {
    const Diagnostic& flaw = *schema.flaw;
    const bool is_remote = is_http_url(document_iri(schema.location.resource->iri, reference.text));
    if (flaw.code != codes::bad_include || !is_remote) return problems_.report(flaw);
    problems_.report(
        warning(codes::not_checked, flaw.position, "this reference is not checked: " + flaw.message));
  }

  void warn_of_ignored_keywords(const Subschema& schema) {
    const Rules& rules = schema.rules();
    const bool is_only_reference = rules.ignores_beside_reference() && !schema.references.empty();
    for_each_entry(*schema.location.node, [&](const TreeNode& key, const TreeNode& /*value*/) {
      const std::optional<Keyword> keyword = keyword_named(key.text, rules);
      std::string reason;
      if (keyword) {
        const bool is_ignored =
            is_only_reference && keyword != Keyword::Ref && keyword != Keyword::Definitions;
        if (is_ignored) reason = R"( beside "$ref" up to draft 7; put both in an "allOf")";
      } else if (is_keyword(key.text)) {
        reason = fmt::format(" under <{}>", meta_schema_iri(rules.draft));
      } else if (!is_annotation(key.text)) {
        reason = hint_for_keyword(key.text);
      }
      if (!reason.empty())
        problems_.report(
            warning(codes::not_checked, key.position, in_quotes(key.text) + " is ignored" + reason));
    });
  }

  Compiler compiler_;
  DiagnosticSink& problems_;
  const Document* document_ = nullptr;
  std::vector<const Subschema*> waiting_;
  std::map<const Subschema*, bool> visited_;  ///< true while it is being visited
};

void check_against_meta_schema(const Location& schema, Registry& registry, DiagnosticSink& problems) {
  Compiler compiler(registry, JsonSchemaOptions::Formats::Ignore, problems);
  Evaluator evaluator(compiler);
  const Rules& rules = schema.resource->rules;
  evaluator.begin({&compiler.entry(registry.meta_schema_of(*schema.resource->root, rules))}, problems);
  replay(*schema.node, [&evaluator](const Event& event) { evaluator.write({&event, 1}); });
}

}  // namespace

void review(const Location& schema, Registry& registry, DiagnosticSink& problems) {
  DistinctProblems found;
  check_against_meta_schema(schema, registry, found);
  Survey(registry, found).run(schema);
  found.kept.pass_to(problems);
}

void load_all_referenced(const Location& schema, Registry& registry) {
  DistinctProblems unheard;
  Survey(registry, unheard).run(schema);
}

}  // namespace yamlx::json_schema
