#include "validators/shacl/check/neighbours.hpp"

#include <cstddef>

namespace yamlx::shacl {

bool Neighbours::for_each_indexed(Handle<Node> node, Step step, FunctionRef<bool(const Reached&)> visit) {
  for (Handle<Link> next = lists_.find(key_of(node, step)).value_or(List()).first; exists(next);) {
    const Link link = links_.get(next);
    const Arc arc = graph_.get(link.arc);
    if (!visit({arc.other, link.arc, arc.count})) return false;
    next = link.next;
  }
  return true;
}

void Neighbours::note_long_scan(Handle<Node> node) {
  constexpr std::uint32_t scans_before_index = 16;
  if (!is_complete_) return;
  const std::uint32_t scans = long_scans_.find(bytes_of(node)).value_or(0) + 1;
  long_scans_.set(bytes_of(node), scans);
  if (scans != scans_before_index) return;
  if (links_.size() == 0) links_.keep("-");  // so that no link is at the start of the log
  graph_.for_each_arc(graph_.distinct_arcs(node), [&](Handle<Arc> handle, const Arc& arc) {
    if (arc.predicate == Term::Unlisted) return true;
    if (arc.direction != Direction::In) add_to_index(node, {arc.predicate, false}, handle);
    if (arc.direction != Direction::Out) add_to_index(node, {arc.predicate, true}, handle);
    return true;
  });
  graph_.set({node.offset + offsetof(Node, has_arc_index)}, true);
}

void Neighbours::add_to_index(Handle<Node> node, Step step, Handle<Arc> arc) {
  const std::string key = key_of(node, step);
  const Handle<Link> link = links_.add(Link{{}, arc});
  const std::optional<List> list = lists_.insert(key, {link, link});
  if (!list) return;
  links_.set({list->last.offset + offsetof(Link, next)}, link);
  lists_.set(key, {list->first, link});
}

std::string Neighbours::key_of(Handle<Node> node, Step step) {
  return std::string(bytes_of(node)).append(bytes_of(step.predicate)).append(bytes_of(step.is_inverse));
}

}  // namespace yamlx::shacl
