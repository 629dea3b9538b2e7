#include "validators/shex/check/graph_check.hpp"

#include <algorithm>

#include "validators/shex/check/folding.hpp"
#include "validators/shex/check/selection.hpp"

namespace yamlx::shex {
namespace {

class ShexGraph final : public graph::GraphJudge {
 public:
  ShexGraph(const Assignment& assignment, Context& context, const Judge::Run& run)
      : assignment_(assignment),
        context_(context),
        extensions_(run.extensions),
        judge_(context, *assignment.schema, run),
        folding_(*assignment.schema, judge_) {}

  Graph& graph() override { return judge_.graph(); }

  // A shape map may name any node, and an action must see each.
  graph::EarlyJudge* early_judge() override {
    const bool runs_actions =
        std::ranges::any_of(assignment_.schema->extensions_used,
                            [this](std::string_view iri) { return extensions_.contains(iri); });
    return assignment_.shape_map || runs_actions ? nullptr : &folding_;
  }

  void set_scope(Scope data) override { judge_.set_scope(std::move(data)); }

  void judge_the_rest(bool has_rdf) override {
    judge_.complete_graph();
    Selection selection(context_, *assignment_.schema, judge_);
    if (assignment_.shape_map) return selection.check_shape_map(*assignment_.shape_map);
    graph().for_each_root([this](Handle<Node> root) { judge_.check_root(root); });
    if (has_rdf) selection.check_top_subjects();
  }

 private:
  const Assignment& assignment_;
  Context& context_;
  const Extensions& extensions_;
  Judge judge_;
  Folding folding_;
};

class ShexCheck final : public graph::GraphCheck {
 public:
  ShexCheck(const Assignment& assignment, Context& context, const validators::Outlets& outlets)
      : GraphCheck(assignment.loading, context, outlets),
        assignment_(assignment),
        extensions_(assignment.options.extensions) {
    extensions_.emplace(test_extension_iri, make_test_extension(outlets.print));
  }

  [[nodiscard]] std::uint64_t checked() const override { return checked_nodes_; }

  [[nodiscard]] std::string why_nothing_is_checked() const override {
    if (assignment_.shape_map) return "the shape map selects no node";
    return has_read_rdf_ ? "the graph has no subject that is no object, so it needs a --shape-map"
                         : Check::why_nothing_is_checked();
  }

 private:
  std::unique_ptr<graph::GraphJudge> make_judge(const validators::FileStart& start) override {
    has_read_rdf_ |= start.is_rdf;
    return std::make_unique<ShexGraph>(
        assignment_, context(),
        Judge::Run{extensions_, assignment_.options.max_search, outlets(), start.mapping, checked_nodes_});
  }

  const Assignment& assignment_;
  Extensions extensions_;
  std::uint64_t checked_nodes_ = 0;
  bool has_read_rdf_ = false;
};

}  // namespace

std::unique_ptr<validators::Check> make_graph_check(const Assignment& assignment, Context& context,
                                                    const validators::Outlets& outlets) {
  return std::make_unique<ShexCheck>(assignment, context, outlets);
}

}  // namespace yamlx::shex
