#include "pipeline/checks.hpp"

#include <algorithm>

#include "pipeline/tee.hpp"
#include "pipeline/upstream.hpp"

namespace yamlx::tools {
namespace {

using validators::FileEnd;
using validators::Needs;

constexpr Code nothing_to_check{"nothing-to-check"};

}  // namespace

Checks::Checks(Run& run, const Schemas& schemas, validators::Outlets outlets)
    : run_(run),
      findings_(run.reshaping, outlets.findings),
      outlets_{findings_, outlets.problems, std::move(outlets.take_result), std::move(outlets.print)},
      inputs_(run) {
  run.reshaping.keep_paths();
  const bool has_named = !schemas.named_languages().empty();
  has_graph_check_ = std::ranges::any_of(
      schemas.all(), [](const auto& entry) { return entry.schema->needs().input == Needs::Input::Graph; });
  std::vector<const Language*> in_use = inputs_.model_languages();
  for (const auto& [language, schema] : schemas.all()) {
    const Needs needs = schema->needs();
    const bool is_displaced =
        needs.input == Needs::Input::ClaimedData || (needs.is_implied && !has_graph_check_);
    if (has_named && is_displaced) continue;
    in_use.push_back(language);
    has_given_schema_ |= !needs.is_implied;
    validators::Check& check =
        *checks_.emplace_back(Entry{needs, schema->begin_run(run.context, outlets_)}).check;
    if (check.mapping() != nullptr) mapping_ = check.mapping();
    if (needs.input == Needs::Input::ClaimedData) claiming_ = &check;
  }
  require_use_of_options(run.options.languages, in_use, OptionScope::All);
  require_usage(has_graph_check_ || !run.options.languages.one_graph,
                "--one-graph is for ShEx and SHACL, but no schema is in those");
}

void Checks::check(const std::string& file, ByteSource& source) {
  const InputSyntax& syntax = input_syntax_of(file, run_.options.from);
  const std::uint64_t seen_before = checked() + skipped();
  in_file_.clear();
  try {
    if (syntax.rdf && has_graph_check_) {
      send_rdf(file, source);
    } else {
      send_documents(file, source);
    }
    for (validators::Check* const check : in_file_) check->end_file(FileEnd::Complete);
  } catch (const std::exception&) {
    for (validators::Check* const check : in_file_) check->end_file(FileEnd::Abandoned);
    throw;
  }
  ++finished_files_;
  // The files of a model, and those of one graph, are checked together.
  if (checked() + skipped() == seen_before && syntax.model_language == nullptr &&
      !run_.options.languages.one_graph)
    empty_files_.push_back(source.name());
}

void Checks::warn_of_empty_files() const {
  if (run_.options.allow_empty) return;
  for (const std::string& name : empty_files_) {
    outlets_.findings.report(warning(nothing_to_check, {1, 1, run_.context.origins().add_file({name})},
                                     "nothing in this file is checked: " + why_nothing_is_checked() +
                                         "; --allow-empty accepts that in silence"));
  }
}

template <typename Inlet>
std::vector<Inlet*> Checks::begin_file(Needs::Input input, const validators::FileStart& start) {
  std::vector<Inlet*> inlets;
  for (const Entry& entry : checks_) {
    if (entry.needs.input != input) continue;
    in_file_.push_back(entry.check.get());
    inlets.push_back(std::get<Inlet*>(entry.check->begin_file(start)));
  }
  return inlets;
}

validators::FileStart Checks::start_of(const ByteSource& source) const {
  const Position start{1, 1, has_graph_check_ ? run_.context.origins().add_file({source.name()}) : Origin()};
  return {.position = start, .mapping = mapping_};
}

void Checks::send_rdf(const std::string& file, ByteSource& source) {
  validators::FileStart start = start_of(source);
  start.base = run_.base_of(file);
  start.is_rdf = true;
  RdfTee graphs(begin_file<RdfSink>(Needs::Input::Graph, start));
  inputs_.send(file, source, {.statements = &graphs}, outlets_.findings);
}

void Checks::send_documents(const std::string& file, ByteSource& source) {
  validators::FileStart start = start_of(source);
  const std::vector<EventSink*> data_checks = begin_file<EventSink>(Needs::Input::Data, start);
  Tee<Event> data(data_checks);
  if (mapping_ == nullptr) {
    const bool is_light = checks_.size() == 1 && checks_.front().needs.is_light;
    return inputs_.send(file, source,
                        {Target::Form::Data, is_light ? Target::Effort::Light : Target::Effort::Heavy, &data},
                        outlets_.findings);
  }

  Tee<Triple> graphs(begin_file<TripleSink>(Needs::Input::Graph, start));
  start.next = &graphs;
  // Only the check that has the mapping knows what its triples' numbers mean, so there is just that one.
  TripleSink* const triples = begin_file<TripleSink>(Needs::Input::Triples, start).at(0);
  Target target{Target::Form::Graph,
                has_graph_check_ ? Target::Effort::Heavy : Target::Effort::Light,
                data_checks.empty() ? nullptr : &data,
                triples,
                mapping_,
                has_graph_check_};
  target.is_for_shapes = has_graph_check_;
  if (claiming_ != nullptr) {
    target.claimant =
        begin_file<validators::Claimant>(Needs::Input::ClaimedData, {.base = run_.base_of(file)}).at(0);
  }
  inputs_.send(file, source, target, outlets_.findings);
}

void Checks::finish() {
  if (finished_files_ < run_.options.files.size()) return;
  for (const Entry& entry : checks_) entry.check->end_run();
  run_.reshaping.warn_of_misses(outlets_.problems);
}

bool Checks::are_files_independent() const {
  const auto spans_files = [](const Entry& entry) { return entry.needs.reach == Needs::Reach::Run; };
  return std::ranges::none_of(checks_, spans_files) && !outlets_.take_result &&
         inputs_.are_files_independent();
}

std::uint64_t Checks::checked() const {
  return counting_check().checked() + (claiming_ != nullptr ? mapping_->documents() : 0);
}

// A check of graphs may select fewer nodes than there are documents. A claiming one leaves the other
// documents to the mapping. All other checks see the same documents.
const validators::Check& Checks::counting_check() const {
  if (claiming_ != nullptr) return *claiming_;
  const auto of_graphs =
      std::ranges::find(checks_, Needs::Input::Graph, [](const Entry& entry) { return entry.needs.input; });
  return *(of_graphs != checks_.end() ? *of_graphs : checks_.back()).check;
}

bool Checks::is_narrowed() const {
  return run_.reshaping.selection || run_.reshaping.condition;
}

std::string Checks::why_nothing_is_checked() const {
  const std::string reason = counting_check().why_nothing_is_checked();
  return is_narrowed() ? "after --select and --where, " + reason : reason;
}

void Checks::require_something_checked() const {
  if (checked() > 0) return;
  const RunOptions& options = run_.options;
  // Files may link their own dialects, so with --allow-empty an empty one needs no schema.
  const bool has_named_files = std::ranges::count(options.files, "-") == 0;
  require_usage(has_given_schema_ || options.files.empty() || (options.allow_empty && has_named_files),
                no_schema);
  if (options.allow_empty) return;
  const std::string reason = options.files.empty() ? std::string(no_data_file) : why_nothing_is_checked();
  throw InputError(nothing_to_check, {}, reason + "; --allow-empty accepts that");
}

}  // namespace yamlx::tools
