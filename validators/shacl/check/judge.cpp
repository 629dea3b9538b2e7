// Each subject is visited once, and tells which targets it and its objects are in.
//
// A private node of an instance is *clean* if neither it nor any node in it fails a shape as a target. Only a
// clean one may leave a witness behind and go. Nothing is reported then, but only in the walk through what is
// left of a document, so the findings and their order do not depend on what has been forgotten.

#include "validators/shacl/check/judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstddef>

#include "validators/graph/witnesses.hpp"
#include "validators/shacl/check/reporter.hpp"

namespace yamlx::shacl {
namespace {

using graph::Progress;

class Judge final : public graph::GraphJudge, graph::EarlyJudge {
 public:
  Judge(const Assignment& assignment, Context& context, const Occasion& occasion)
      : shapes_(assignment.shapes),
        options_(assignment.options),
        occasion_(occasion),
        graph_(context.budget(), shapes_.terms),
        evaluator_(shapes_, graph_, context, options_.shex.max_search),
        reporter_({shapes_, graph_, evaluator_, occasion.mapping, occasion.outlets.findings,
                   options_.wants_shacl_results ? Reporter::Detail::Results : Reporter::Detail::Causes,
                   options_.shex.max_search},
                  context.budget()),
        witnesses_(graph_),
        next_arcs_(context.budget()),
        has_met_target_(shapes_.node_targets.size()) {}

  Graph& graph() override { return graph_; }
  EarlyJudge* early_judge() override { return this; }
  void set_scope(graph::Scope data) override { reporter_.set_scope(std::move(data)); }

  void judge_the_rest(bool has_rdf) override {
    evaluator_.complete_graph();
    ++occasion_.checked_graphs;
    graph_.for_each_root([this](Handle<Node> root) { report_within(root); });
    graph_.for_each_subject([&](Handle<Node> subject) {
      has_rdf ? static_cast<void>(report_on(subject)) : report_within(subject);
    });
    for (std::size_t index = 0; index < shapes_.node_targets.size(); ++index) {
      const NodeTarget& target = shapes_.node_targets[index];
      if (!has_met_target_[index])
        report_if_failing({{graph_.intern(target.node)}, {}, target.position, *target.shape});
    }
    if (!has_focus_ && !options_.allows_empty) warn_of_no_focus();
    warn_of_unfollowed_subclass();
  }

 private:
  struct Target {
    Reached focus;
    Handle<Node> holder;
    const Position& position;
    const Shape& shape;
  };

  void judge_root(Handle<Node> root) override { report_within(root); }

  bool absorbs(Handle<Node> node, Handle<Arc> site, const Parent& parent) override {
    const Arc arc = graph_.get(site);
    return is_clean(node, site) && sign({node, arc.position}, site, arc.predicate) &&
           witnesses_.absorb(site, parent, signature_);
  }

  /// Visits the targets that a subject's own triples make. Stops when `visit` returns false, and returns
  /// that.
  template <typename Visit>
  bool for_each_target(Handle<Node> subject, const Visit& visit) {
    own_shapes_.clear();
    const auto add = [this](const ShapeList& shapes) {
      for (const Shape* const shape : shapes) {
        if (std::ranges::find(own_shapes_, shape) == own_shapes_.end()) own_shapes_.push_back(shape);
      }
    };
    bool has_targeted_objects = false;
    graph_.for_each_arc(graph_.distinct_arcs(subject), [&](Handle<Arc> /*handle*/, const Arc& arc) {
      if (arc.predicate == Term::Unlisted || arc.direction == Direction::In) return true;
      if (arc.predicate == Term::RdfType)
        evaluator_.classes().for_each_of_type(arc.other,
                                              [&](Term type) { add(shapes_.about(type).of_instances); });
      add(shapes_.about(arc.predicate).of_subjects);
      has_targeted_objects |= !shapes_.about(arc.predicate).of_objects.empty();
      return true;
    });
    if (!shapes_.node_targets.empty()) add(shapes_naming(subject));
    const Position position = graph_.position_of(subject, occasion_.start);
    return std::ranges::all_of(own_shapes_,
                               [&](const Shape* shape) {
                                 return visit(Target{{subject}, {}, position, *shape});
                               }) &&
           (!has_targeted_objects || for_each_targeted_object(subject, visit));
  }

  bool for_each_targeted_object(Handle<Node> subject, FunctionRef<bool(const Target&)> visit) {
    bool goes_on = true;
    graph_.for_each_arc(graph_.distinct_arcs(subject), [&](Handle<Arc> handle, const Arc& arc) {
      if (arc.predicate == Term::Unlisted || arc.direction == Direction::In) return true;
      return goes_on = std::ranges::all_of(shapes_.about(arc.predicate).of_objects, [&](const Shape* shape) {
               return visit({{arc.other, handle}, subject, arc.position, *shape});
             });
    });
    return goes_on;
  }

  ShapeList shapes_naming(Handle<Node> subject) {
    std::string scratch;
    const Term listed = graph_.find_term(subject, scratch);
    ShapeList shapes;
    if (listed == Term::Unlisted) return shapes;
    for (const std::size_t index : shapes_.about(listed).node_targets) {
      has_met_target_[index] = true;
      shapes.push_back(shapes_.node_targets[index].shape);
    }
    return shapes;
  }

  bool conforms(const Target& target) {
    has_focus_ = true;
    return evaluator_.conforms({target.focus.node, target.position}, target.shape);
  }

  /// Visits a node of an instance and those nested in it, in the order of the text. `enter` tells whether to
  /// go into one.
  template <typename Enter>
  void walk(Handle<Node> start, const Enter& enter) {
    Handle<Arc> next = enter(start) ? graph_.get(start).arcs.first : Handle<Arc>();
    while (exists(next) || next_arcs_.size() > 0) {
      if (!exists(next)) {
        next = next_arcs_.load<Handle<Arc>>(next_arcs_.size() - sizeof next);
        next_arcs_.truncate(next_arcs_.size() - sizeof next);
      }
      const Handle<Arc> handle = next;
      const Arc arc = graph_.get(handle);
      next = arc.next;
      if (!exists(arc.other)) continue;
      const Node object = graph_.get(arc.other);
      const bool is_nested = object.kind != NodeKind::Literal && arc.direction == Direction::Out &&
                             (object.site == handle || object.kind == NodeKind::Blank);
      if (!is_nested || !enter(arc.other)) continue;
      if (exists(next)) next_arcs_.append(bytes_of(next));
      next = object.arcs.first;
    }
  }

  void set_progress(Handle<Node> node, Progress progress) {
    graph_.set({node.offset + offsetof(Node, progress)}, progress);
  }

  bool is_clean(Handle<Node> node, Handle<Arc> site) {
    // The nodes in it lie after its site, and have been here already unless they are in a list.
    const bool has_clean_parts = last_faulty_.offset < site.offset && !graph_.get(node).has_list;
    bool has_fault = false;
    walk(node, [&](Handle<Node> inner) {
      const Progress progress = graph_.get(inner).progress;
      has_fault = has_fault || progress == Progress::Faulty ||
                  (progress == Progress::None &&
                   !for_each_target(inner, [this](const Target& target) { return conforms(target); }));
      return !has_fault && progress == Progress::None && !has_clean_parts;
    });
    set_progress(node, has_fault ? Progress::Faulty : Progress::Clean);
    if (has_fault) last_faulty_ = node;
    return !has_fault;
  }

  /// Sets `signature_`, by every shape that the node's parent may turn out to need. False if the node has to
  /// stay.
  bool sign(const Focus& value, Handle<Arc> site, Term predicate) {
    if (predicate == Term::Unlisted) {
      signature_ = graph_.predicate_of(site);
      return true;
    }
    const TermFacts& facts = shapes_.about(predicate);
    const auto fits = [&](const Shape* shape) {
      return conforms({{value.node}, {}, value.position, *shape});
    };
    if (facts.needs_each_object || predicate == Term::RdfType || !std::ranges::all_of(facts.of_objects, fits))
      return false;
    signature_ = bytes_of(predicate);
    bool passes_any = facts.with_path.empty();
    for (const Shape* const shape : facts.with_path) {
      bool passes = true;
      for (const Constraint& constraint : shape->constraints) {
        const bool is_counted =
            is_qualified(constraint.component) || constraint.component == Component::HasValue;
        if (is_counted) signature_ += evaluator_.qualifies(value, constraint) ? '+' : '-';
        if (constraint.concern() == Concern::Count || constraint.concern() == Concern::Values) continue;
        const bool is_accepted = evaluator_.accepts(value, constraint);
        // The results of a nested property shape differ in their severity.
        if (!is_accepted && constraint.component == Component::Property) return false;
        signature_ += is_accepted ? '+' : '-';
        passes &= is_accepted;
      }
      passes_any |= passes;
    }
    return passes_any;
  }

  void report_within(Handle<Node> node) {
    walk(node, [this](Handle<Node> inner) { return report_on(inner); });
  }

  /// False if there is nothing more to say of the subject or of the nodes in it.
  bool report_on(Handle<Node> subject) {
    const Progress progress = graph_.get(subject).progress;
    if (progress == Progress::Reported || progress == Progress::Clean) return false;
    set_progress(subject, Progress::Reported);
    return for_each_target(subject, [this](const Target& target) {
      report_if_failing(target);
      return true;
    });
  }

  void report_if_failing(const Target& target) {
    if (!conforms(target)) reporter_.report(target.focus, target.holder, target.position, target.shape);
  }

  // To SHACL the graph may still conform, so its report must not have this.
  void warn(const Diagnostic& diagnostic) const {
    (options_.wants_shacl_results ? occasion_.outlets.problems : occasion_.outlets.findings)
        .report(diagnostic);
  }

  void warn_of_no_focus() const {
    warn(warning(codes::not_checked, occasion_.start,
                 shapes_.has_targets
                     ? "no node of this graph is in the target of a shape, so nothing is checked; "
                       "--allow-empty accepts that in silence"
                     : "no active shape has a target such as sh:targetClass, so nothing is checked"));
  }

  void warn_of_unfollowed_subclass() {
    for (const Subclass& subclass : shapes_.subclasses) {
      const Handle<Node> node = graph_.find(subclass.node);
      if (!exists(node)) continue;
      bool is_followed = false;
      evaluator_.classes().for_each_of_type(node, [&](Term type) { is_followed |= type == subclass.target; });
      if (is_followed) continue;
      const graph::TermWriter& writer = shapes_.source.writer();
      Diagnostic diagnostic = warning(
          codes::not_checked, occasion_.start,
          fmt::format(
              "instances of {} are not checked as ones of {}, since only the data's rdfs:subClassOf counts; "
              "name a file that has it as data too, with --one-graph",
              writer.brief(subclass.node), writer.iri(shapes_.terms.iri(subclass.target))));
      diagnostic.notes.push_back({subclass.position, "the shapes have it here"});
      return warn(diagnostic);
    }
  }

  const Shapes& shapes_;
  const validators::LanguageOptions& options_;
  Occasion occasion_;
  Graph graph_;
  Evaluator evaluator_;
  Reporter reporter_;
  graph::Witnesses witnesses_;
  SpillBuffer next_arcs_;  ///< of the nodes that a walk is in
  std::vector<bool> has_met_target_;
  Handle<Node> last_faulty_;
  ShapeList own_shapes_;
  std::string signature_;
  bool has_focus_ = false;
};

}  // namespace

std::unique_ptr<graph::GraphJudge> make_judge(const Assignment& assignment, Context& context,
                                              const Occasion& occasion) {
  return std::make_unique<Judge>(assignment, context, occasion);
}

}  // namespace yamlx::shacl
