#include <fmt/format.h>

#include <algorithm>

#include "validators/shacl/shapes/passes.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::shacl {
namespace {

class PathReader {
 public:
  using Property = ShapesGraph::Property;

  PathReader(Shapes& shapes, const Limits& limits, std::uint64_t& room)
      : shapes_(shapes), source_(shapes.source), limits_(limits), room_(room) {}

  Path read(const Property& property) {
    path_.states.resize(2);
    Texts texts = add(property, {0, Path::final_state});
    path_.turtle = std::move(texts.turtle);
    path_.sparql = abridged(texts.sparql);
    const std::vector<Path::Transition>& first = path_.states.front();
    if (path_.states.size() == 2 && first.size() == 1) path_.only_step = first.front().step;
    return std::move(path_);
  }

 private:
  /// The states that a part of the path lies between. It adds no transition into the first or out of the
  /// last, so alternatives can share them.
  struct Span {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    bool is_inverse = false;
  };

  struct Texts {
    std::string turtle;
    std::string sparql;
    bool is_atom = false;

    [[nodiscard]] std::string operand() const { return is_atom ? sparql : "(" + sparql + ")"; }
  };

  Texts add(const Property& use, const Span& span) {
    const RdfNode term = use.term();
    const std::uint64_t size = 2 * (sizeof(Path::Transition) + term.text.size() + sh_namespace.size());
    if (room_ < size) Limits::refuse_schema_size(use.position);
    room_ -= size;
    if (term.kind == NodeKind::Iri && term.text != rdf_nil) {
      link(span.from, span.to, Step{shapes_.intern(term.text), span.is_inverse});
      return {graph::TermWriter::bracketed(term.text), source_.writer().iri(term.text), true};
    }
    if (term.kind != NodeKind::Blank) source_.refuse(use, "a property path");
    if (std::ranges::count(open_, use.value) > 0)
      throw InputError(codes::bad_shape, use.position, "this path contains itself");
    open_.push_back(use.value);
    limits_.check_recursion(open_.size(), use.position, "paths");
    const bool is_list = std::ranges::count(use.value->properties, rdf_first, &Property::predicate) > 0;
    Texts texts = is_list ? add_sequence(use, span) : add_operator(use, span);
    open_.pop_back();
    return texts;
  }

  Texts add_sequence(const Property& list, const Span& span) {
    const std::vector<const Property*> parts = parts_of(list);
    std::vector<Texts> texts;
    std::uint32_t state = span.is_inverse ? span.to : span.from;
    for (const Property* const part : parts) {
      const std::uint32_t last = span.is_inverse ? span.from : span.to;
      const std::uint32_t next = texts.size() + 1 == parts.size() ? last : new_state();
      texts.push_back(add({list.predicate, part->value, part->position},
                          span.is_inverse ? Span{next, state, true} : Span{state, next}));
      state = next;
    }
    return joined(texts, "/");
  }

  Texts add_operator(const Property& use, const Span& span) {
    const auto is_operator = [](const Property& property) {
      const std::string_view name = property.name();
      return name == "inversePath" || name == "alternativePath" || name == "zeroOrMorePath" ||
             name == "oneOrMorePath" || name == "zeroOrOnePath";
    };
    if (std::ranges::count_if(use.value->properties, is_operator) != 1)
      source_.refuse(
          use, "a path with exactly one of sh:inversePath, sh:alternativePath and the three that repeat");
    const Property& property = *std::ranges::find_if(use.value->properties, is_operator);
    Texts texts;
    if (property.name() == "inversePath") {
      texts = add(property, {span.from, span.to, !span.is_inverse});
      texts = {texts.turtle, "^" + texts.operand()};
    } else {
      texts = property.name() == "alternativePath" ? add_alternatives(property, span)
                                                   : add_repetition(property, span);
    }
    texts.turtle = fmt::format("[ sh:{} {} ]", property.name(), texts.turtle);
    return texts;
  }

  Texts add_alternatives(const Property& list, const Span& span) {
    std::vector<Texts> texts;
    for (const Property* const part : parts_of(list))
      texts.push_back(add({list.predicate, part->value, part->position}, span));
    return joined(texts, "|");
  }

  Texts add_repetition(const Property& property, const Span& span) {
    const bool may_skip = property.name().starts_with("zero");
    const bool may_repeat = property.name().ends_with("MorePath");
    const Span inner{new_state(), new_state(), span.is_inverse};
    link(span.from, inner.from);
    link(inner.to, span.to);
    if (may_skip) link(span.from, span.to);
    if (may_repeat) link(inner.to, inner.from);
    const Texts texts = add(property, inner);
    return {texts.turtle, texts.operand() + (!may_repeat ? '?' : may_skip ? '*' : '+'), true};
  }

  [[nodiscard]] std::vector<const Property*> parts_of(const Property& list) const {
    std::vector<const Property*> parts = source_.members(list, Form::Any);
    if (parts.size() < 2) source_.refuse(list, "a list of at least two paths");
    return parts;
  }

  static Texts joined(const std::vector<Texts>& parts, std::string_view mark) {
    Texts whole{"(", ""};
    for (const Texts& part : parts) {
      whole.turtle += " " + part.turtle;
      whole.sparql.append(whole.sparql.empty() ? "" : mark).append(part.operand());
    }
    whole.turtle += " )";
    return whole;
  }

  std::uint32_t new_state() {
    path_.states.emplace_back();
    return static_cast<std::uint32_t>(path_.states.size() - 1);
  }

  void link(std::uint32_t from, std::uint32_t to, std::optional<Step> step = {}) {
    path_.states[from].push_back({step, to});
  }

  Shapes& shapes_;
  const ShapesGraph& source_;
  const Limits& limits_;
  std::uint64_t& room_;
  Path path_;
  std::vector<const ShapesGraph::Resource*> open_;
};

}  // namespace

Path read_path(Shapes& shapes, const ShapesGraph::Property& path, const Limits& limits, std::uint64_t& room) {
  return PathReader(shapes, limits, room).read(path);
}

}  // namespace yamlx::shacl
