#include "includer.hpp"

#include "expander.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::annotations {

void Includer::with_root(const Value& path, const Position& site, FunctionRef<void(const TapeNode&)> visit) {
  const TapeNode root = files_.load(path.text(), site);
  const auto included_size = static_cast<std::uint64_t>(root.tape().end());
  if (included_size > included_size_)
    expander_.meter().allow(included_size - std::exchange(included_size_, included_size));
  const Inclusion* const inclusions = expander_.surroundings().inclusions;
  for (const Inclusion* open = inclusions; open != nullptr; open = open->outer) {
    if (open->root == root.begin()) {
      throw InputError(codes::bad_include, site,
                       "@@include makes a cycle: " + in_quotes(path.text()) + " includes itself");
    }
  }
  const Inclusion inclusion{root.begin(), inclusions};
  const Surroundings outer = expander_.exchange_surroundings(
      {&expander_.emitter().destination(), expander_.scopes().locals(), &inclusion,
       expander_.context().origins().inclusion(site, root.head().position.origin)});
  visit(root);
  expander_.exchange_surroundings(outer);
}

void Includer::include(const Value& path, const Position& site, Place place, Layout layout) {
  with_root(path, site, [&](const TapeNode& root) {
    const Destination& destination = expander_.emitter().destination();
    const std::uint64_t written_before = destination.written;
    TapeReader rest(root.tape(), expander_.expand_node(root, place, Relocation(place, layout)));
    // The comments after the root follow it, unless it has been dropped or is a key.
    if (destination.written != written_before && place != Place::Key && place != Place::Argument) {
      for (Event event = rest.next(); event.kind != EventKind::DocumentEnd; event = rest.next()) {
        Relocation(starts_collection(root.kind()) ? Place::Value : place, {}).apply(event);
        if (event.kind == EventKind::Comment) expander_.emitter().emit(event);
      }
    }
  });
}

}  // namespace yamlx::annotations
