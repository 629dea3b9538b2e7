#include "validators/graph/graph_check.hpp"

#include <fmt/core.h>

namespace yamlx::graph {

// The values of a repeated key have the same automatic IDs.
Loading::Loading(Interest its_interest, const validators::LanguageOptions& options)
    : interest(std::move(its_interest)),
      is_one_graph(options.one_graph),
      keeps_whole_graph(options.shex.whole_graph || options.allows_duplicate_keys || is_one_graph ||
                        interest.reads_incoming_arcs),
      triples_before_forgetting(options.shex.triples_before_forgetting) {}

validators::Inlet GraphCheck::begin_file(const validators::FileStart& start) {
  if (!contents_) contents_ = Contents{make_judge(start)};
  GraphJudge& judge = *contents_->judge;
  if (start.is_rdf) {
    contents_->has_rdf = true;
    file_base_ = start.base;
    return &rdf_.emplace(loading_.interest, judge.graph(), contents_->prefixes);
  }
  const Terms& terms = start.mapping->terms();
  const auto begin = [this, &terms](std::string_view iri) {
    for (const Prefix& prefix : terms.prefixes()) contents_->prefixes.add(prefix.name, prefix.iri);
    set_scope(iri);
  };
  instances_.emplace(
      context_.budget(), loading_.interest, judge.graph(),
      InstanceLoader::Settings{terms, loading_.keeps_whole_graph ? nullptr : judge.early_judge(),
                               loading_.triples_before_forgetting, begin});
  return static_cast<TripleSink*>(this);
}

void GraphCheck::set_scope(std::string_view base) {
  if (!contents_->base) contents_->base = base;
  contents_->judge->set_scope({*contents_->base, contents_->prefixes.all()});
}

void GraphCheck::end_file(validators::FileEnd end) {
  if (rdf_ && end == validators::FileEnd::Complete) set_scope(file_base_);
  rdf_.reset();
  instances_.reset();
  if (loading_.is_one_graph) return;
  if (end == validators::FileEnd::Complete) end_graph();
  contents_.reset();
}

void GraphCheck::end_run() {
  if (contents_) end_graph();
}

void GraphCheck::end_graph() {
  if (contents_->base) contents_->judge->judge_the_rest(contents_->has_rdf);
}

void check_vocabulary(const Interest& interest, const std::string& vocab, DiagnosticSink& problems) {
  constexpr std::string_view separators = "#/:";
  if (vocab.empty()) return;
  std::string_view example;
  for (std::size_t term = 0; term < interest.predicates.size(); ++term) {
    const std::string_view iri = interest.terms->iri(static_cast<Term>(term));
    if (!interest.predicates[term].is_read || iri.starts_with(rdf_namespace)) continue;
    if (iri.starts_with(vocab) && iri.find_first_of(separators, vocab.size()) == std::string_view::npos)
      return;
    if (example.empty() || iri.starts_with(vocab)) example = iri;
  }
  if (example.empty()) return;
  problems.report(warning(
      codes::usage, {},
      fmt::format("under --vocab {}, no key gives a predicate of the schema; for <{}> it would be --vocab {}",
                  vocab, example, example.substr(0, example.find_last_of(separators) + 1))));
}

}  // namespace yamlx::graph
