#pragma once

#include <map>
#include <memory>
#include <optional>

#include "validators/core/language_options.hpp"
#include "validators/core/schema.hpp"
#include "validators/graph/instance_loader.hpp"
#include "validators/graph/rdf_loader.hpp"
#include "validators/graph/term_writer.hpp"

namespace yamlx::graph {

/// One graph, and a schema language's verdicts on it.
class GraphJudge : Pinned {
 public:
  virtual ~GraphJudge() = default;

  virtual Graph& graph() = 0;

  /// Null if no verdict can be reached before the graph is complete.
  virtual EarlyJudge* early_judge() = 0;

  /// Comes before any verdict.
  virtual void set_scope(Scope data) = 0;

  /// After the last triple. `has_rdf` tells whether any have come from an RDF file, which has no roots.
  virtual void judge_the_rest(bool has_rdf) = 0;
};

/// How the graphs of a run are made.
struct Loading {
  Loading(Interest its_interest, const validators::LanguageOptions& options);

  [[nodiscard]] validators::Needs needs() const {
    using validators::Needs;
    return {Needs::Input::Graph, is_one_graph ? Needs::Reach::Run : Needs::Reach::File};
  }

  Interest interest;
  bool is_one_graph;
  bool keeps_whole_graph;
  std::uint64_t triples_before_forgetting;
};

/// What the checks of graphs share: each file, or under --one-graph all of them, is loaded for a judge.
class GraphCheck : public validators::Check, private TripleSink {
 public:
  GraphCheck(const Loading& loading, Context& context, const validators::Outlets& outlets)
      : loading_(loading), context_(context), outlets_(outlets) {}

  validators::Inlet begin_file(const validators::FileStart& start) final;
  void end_file(validators::FileEnd end) final;
  void end_run() final;

 protected:
  /// `start` is that of the graph's first file.
  virtual std::unique_ptr<GraphJudge> make_judge(const validators::FileStart& start) = 0;

  [[nodiscard]] Context& context() const { return context_; }
  [[nodiscard]] const validators::Outlets& outlets() const { return outlets_; }

 private:
  /// What is known of the graph that is being loaded.
  struct Contents {
    std::unique_ptr<GraphJudge> judge;
    std::optional<std::string> base{};  ///< of the first file that has had anything
    PrefixTable prefixes{};
    bool has_rdf = false;
  };

  void write(std::span<const Triple> triples) override { instances_->write(triples); }
  void flush() override { outlets_.findings.flush(); }
  void set_scope(std::string_view base);
  void end_graph();

  const Loading& loading_;
  Context& context_;
  const validators::Outlets& outlets_;
  std::optional<Contents> contents_;
  std::string file_base_;
  std::optional<RdfLoader> rdf_;
  std::optional<InstanceLoader> instances_;
};

/// Warns of a --vocab that differs from the schema's prefix, if only by its last character. That gives
/// predicates which no shape looks at.
void check_vocabulary(const Interest& interest, const std::string& vocab, DiagnosticSink& problems);

}  // namespace yamlx::graph
