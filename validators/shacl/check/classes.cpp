#include "validators/shacl/check/classes.hpp"

namespace yamlx::shacl {

void Classes::follow_subclasses() {
  for (std::size_t index = 0; index < shapes_.facts.size(); ++index) {
    if (!shapes_.facts[index].is_class) continue;
    const auto term = static_cast<Term>(index);
    if (const Handle<Node> top = graph_.find({NodeKind::Iri, shapes_.terms.iri(term)}); exists(top))
      add_subclasses(term, top);
  }
}

// The superclass that was added to a class last is first in its list, which so tells whether it has been
// here.
void Classes::add_subclasses(Term superclass, Handle<Node> top) {
  SpillBuffer queue(budget_);
  const auto add = [&](const Reached& subclass) {
    const std::string_view key = key_of(graph_.term_of(subclass.node, scratch_));
    const Handle<Link> first = above_.find(key).value_or(Handle<Link>());
    if (exists(first) && links_.get(first).superclass == superclass) return true;
    if (links_.size() == 0) links_.keep("-");  // so that no link is at the start of the log
    above_.set(key, links_.add(Link{first, superclass}));
    queue.append(bytes_of(subclass.node));
    return true;
  };
  const Step down{shapes_.sub_class_of, true};
  neighbours_.for_each(top, down, add);
  for (std::uint64_t offset = 0; offset < queue.size(); offset += sizeof top)
    neighbours_.for_each(queue.load<Handle<Node>>(offset), down, add);
}

void Classes::for_each_of_type(Handle<Node> type, FunctionRef<void(Term)> visit) {
  const Term own = graph_.find_term(type, scratch_);
  Handle<Link> next = links_.size() == 0
                          ? Handle<Link>()
                          : above_.find(key_of(graph_.term_of(type, scratch_))).value_or(Handle<Link>());
  if (own != Term::Unlisted) visit(own);
  for (; exists(next); next = links_.get(next).next) visit(links_.get(next).superclass);
}

bool Classes::is_instance(Handle<Node> node, Term its_class) {
  bool is_found = false;
  neighbours_.for_each(node, {Term::RdfType}, [&](const Reached& type) {
    for_each_of_type(type.node, [&](Term found) { is_found |= found == its_class; });
    return !is_found;
  });
  return is_found;
}

std::string_view Classes::key_of(const RdfNode& term) {
  key_.clear();
  return graph::append_identity(key_, term);
}

}  // namespace yamlx::shacl
