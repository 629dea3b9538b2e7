#include "validators/shex/check/graph_check.hpp"

#include <algorithm>

#include "validators/graph/rdf_loader.hpp"
#include "validators/shex/check/folding.hpp"

namespace yamlx::shex {
namespace {

class GraphCheck final : public validators::Check, private TripleSink {
 public:
  GraphCheck(const Assignment& assignment, Context& context, const validators::Outlets& outlets)
      : assignment_(assignment),
        schema_(*assignment.schema),
        context_(context),
        outlets_(outlets),
        extensions_(assignment.options.extensions) {
    extensions_.emplace(test_extension_iri, make_test_extension(outlets.print));
  }

  validators::Inlet begin_file(const validators::FileStart& start) override {
    File& file = file_.emplace(*this, start);
    if (start.is_rdf) {
      has_read_rdf_ = true;
      return &file.rdf.emplace(assignment_.interest, file.judge.graph());
    }
    const Terms& terms = start.mapping->terms();
    const auto begin = [&file, &terms](std::string_view iri) {
      file.judge.set_scope({std::string(iri), terms.prefixes()});
    };
    file.instances.emplace(
        context_.budget(), assignment_.interest, file.judge.graph(),
        graph::InstanceLoader::Settings{terms, needs_whole_graph() ? nullptr : &file.folding,
                                        assignment_.options.triples_before_forgetting, begin});
    return static_cast<TripleSink*>(this);
  }

  void end_file(validators::FileEnd end) override {
    if (end == validators::FileEnd::Complete) judge_the_rest(*file_);
    file_.reset();
  }

  [[nodiscard]] std::uint64_t checked() const override { return checked_nodes_; }

  [[nodiscard]] std::string why_nothing_is_checked() const override {
    if (assignment_.shape_map) return "the shape map selects no node";
    return has_read_rdf_ ? "the graph has no subject that is no object, so it needs a --shape-map"
                         : Check::why_nothing_is_checked();
  }

 private:
  struct File {
    File(GraphCheck& check, const validators::FileStart& start)
        : base(start.base),
          judge(check.context_, check.schema_,
                {check.extensions_, check.assignment_.options.max_search, check.outlets_, start.mapping,
                 check.checked_nodes_}),
          folding(check.schema_, judge) {}

    std::string base;
    Judge judge;
    Folding folding;
    std::optional<graph::RdfLoader> rdf;
    std::optional<graph::InstanceLoader> instances;
  };

  void write(std::span<const Triple> triples) override { file_->instances->write(triples); }
  void flush() override { outlets_.findings.flush(); }

  // A shape map may name any node, an inverse constraint may start from any, and an action must see each.
  [[nodiscard]] bool needs_whole_graph() const {
    return assignment_.options.whole_graph || assignment_.shape_map || schema_.has_inverse ||
           std::ranges::any_of(schema_.extensions_used,
                               [this](std::string_view iri) { return extensions_.contains(iri); });
  }

  void judge_the_rest(File& file) const {
    Judge& judge = file.judge;
    if (file.instances && !file.instances->has_document()) return;
    if (file.rdf) judge.set_scope({file.base, file.rdf->finish()});
    judge.complete_graph();
    if (assignment_.shape_map) return judge.check_shape_map(*assignment_.shape_map);
    if (file.instances)
      return file.instances->for_each_waiting_root([&judge](Handle<Node> root) { judge.check_start(root); });
    judge.graph().for_each_subject([&judge](Handle<Node> subject) {
      if (!judge.graph().get(subject).is_object) judge.check_start(subject);
    });
  }

  const Assignment& assignment_;
  const CompiledSchema& schema_;
  Context& context_;
  const validators::Outlets& outlets_;
  Extensions extensions_;
  std::optional<File> file_;
  std::uint64_t checked_nodes_ = 0;
  bool has_read_rdf_ = false;
};

}  // namespace

std::unique_ptr<validators::Check> make_graph_check(const Assignment& assignment, Context& context,
                                                    const validators::Outlets& outlets) {
  return std::make_unique<GraphCheck>(assignment, context, outlets);
}

}  // namespace yamlx::shex
