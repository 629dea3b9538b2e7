#include "instance/node_ids.hpp"

#include <algorithm>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/json_pointer.hpp"

namespace yamlx::aml {
namespace {

bool is_slot(NodeIds::Part part) {
  return part < NodeIds::Part::Id;
}

bool is_local(const IdTemplate& id_template) {
  return id_template.texts.front().starts_with('#') || id_template.texts.front().starts_with('/');
}

}  // namespace

void NodeIds::begin(const TreeRoot& root) {
  root_ = root;
  steps_.clear();
  forget(0);
}

void NodeIds::note(Part part, std::string_view text, const Position& position) {
  if (is_slot(part) && find(part)) return;
  notes_.push_back({part, texts_.size(), text.size()});
  texts_ += text;
  check_size(position);
}

std::optional<std::string_view> NodeIds::find(Part part, std::size_t depth) const {
  for (std::size_t index = depth + 1 < steps_.size() ? steps_[depth + 1].first_note : notes_.size();
       index-- > steps_[depth].first_note;) {
    if (notes_[index].part == part)
      return std::string_view(texts_).substr(notes_[index].offset, notes_[index].size);
  }
  return std::nullopt;
}

const PropertyMapping* NodeIds::missing_part(const NodeMapping& mapping, Role role) const {
  if (is_fixed() || find(Part::Id) || (role == Role::Pair && !mapping.id_template)) return nullptr;
  for (const std::uint32_t slot : mapping.id_slots) {
    if (!find(Part{slot})) return &mapping.properties[slot];
  }
  return nullptr;
}

bool NodeIds::is_chosen(const NodeMapping& mapping) const {
  return find(Part::Id) || (mapping.id_template && missing_part(mapping, Role::Plain) == nullptr);
}

bool NodeIds::is_placed(const NodeMapping& mapping) const {
  if (is_fixed()) return true;
  if (find(Part::Id) || find(Part::Base) || (built_ > 0 && !stem_ranges_[built_ - 1].is_placed)) return false;
  return !mapping.id_template || (!mapping.id_template->is_absolute && !is_local(*mapping.id_template));
}

std::string_view NodeIds::iri(const NodeMapping& mapping, Role role) {
  if (built_ == steps_.size() && stem_ranges_[built_ - 1].is_settled) return stem();
  if (!has_notes() && !mapping.id_template) return automatic_iri();
  const bool is_automatic = is_fixed() || missing_part(mapping, role) != nullptr;
  if (const std::optional<std::string_view> id = find(Part::Id); id && !is_fixed()) {
    iri_ = root_.document.resolve(*id);
  } else if (mapping.id_template && !is_automatic) {
    apply_template(mapping);
  } else {
    iri_ = std::string(automatic_iri());
    if (!is_automatic && role != Role::Pair && !mapping.id_slots.empty()) append_unique_values(mapping, role);
  }
  if (const std::optional<std::string_view> base = find(Part::Base)) {
    iri_.replace(0, size_of_base(iri_), root_.document.resolve(*base));
  }
  return iri_;
}

void NodeIds::settle(const NodeMapping& mapping, const Position& position) {
  if (is_fixed() || (!has_notes() && !mapping.id_template)) return;
  const std::string final_iri(iri(mapping, Role::Member));
  const bool extends_stem = final_iri.starts_with(stem());
  Stem& own = stem_ranges_[built_ - 1];
  if (!extends_stem) own.begin = stems_.size();
  stems_.append(final_iri, stems_.size() - own.begin);
  own.end = stems_.size();
  own.is_settled = true;
  own.is_placed = is_placed(mapping);
  check_size(position);
}

std::string NodeIds::path() const {
  std::string path = root_.path;
  for (std::size_t depth = 1; depth < steps_.size(); ++depth) {
    const Step& step = steps_[depth];
    append_step(path, {step.property->name, step.index, find(Part::EntryKey, depth)});
  }
  return path;
}

std::string_view NodeIds::stem() {
  if (stem_ranges_.size() < steps_.size()) stem_ranges_.resize(steps_.size());
  for (; built_ < steps_.size(); ++built_) {
    const Step& step = steps_[built_];
    if (built_ == 0) {
      stems_ = root_.is_fixed() ? root_.document.local("") : root_.automatic_iri();
    } else {
      stems_.append(1, '/').append(step.property->iri_segment);
      if (step.property->nesting) {
        append_iri_segment(stems_ += '/', find(Part::EntryKey, built_).value_or(""));
      } else if (step.property->allow_multiple) {
        append_path(stems_, step.index == Triple::no_index ? 0 : step.index);
      }
    }
    const Stem outer = built_ == 0 ? Stem{} : stem_ranges_[built_ - 1];
    stem_ranges_[built_] = {outer.begin, stems_.size(), false, outer.is_placed};
  }
  return std::string_view(stems_).substr(stem_ranges_[built_ - 1].begin);
}

std::string_view NodeIds::automatic_iri() {
  return is_fixed() ? iri_ = root_.automatic_iri() : stem();
}

void NodeIds::apply_template(const NodeMapping& mapping) {
  const IdTemplate& id_template = *mapping.id_template;
  const std::string& start = id_template.texts.front();
  iri_ = start;
  for (std::size_t index = 0; index < mapping.id_slots.size(); ++index) {
    append_iri_component(iri_, find(Part{mapping.id_slots[index]}).value_or(""));
    iri_ += id_template.texts[index + 1];
  }
  if (id_template.is_absolute) return;
  if (is_local(id_template)) {
    iri_ = root_.document.local(std::string_view(iri_).substr(start.starts_with('#') ? 1 : 0));
  } else {
    iri_.insert(0, 1, '/').insert(0, stem());
  }
}

void NodeIds::append_unique_values(const NodeMapping& mapping, Role role) {
  const bool is_declared = steps_.size() == 1 && root_.kind == TreeRoot::Kind::Declaration;
  if (is_declared && role == Role::Member) iri_.resize(iri_.rfind('/'));
  char separator = '/';
  for (const std::uint32_t slot : mapping.id_slots) {
    iri_ += std::exchange(separator, '_');
    for (const char& byte : find(Part{slot}).value_or("")) {
      byte == '/' ? iri_.push_back(byte) : append_iri_segment(iri_, {&byte, 1});
    }
  }
}

void NodeIds::forget(std::size_t first_note) {
  if (first_note < notes_.size()) texts_.resize(notes_[first_note].offset);
  notes_.erase(notes_.begin() + static_cast<std::ptrdiff_t>(first_note), notes_.end());
  built_ = std::min(built_, steps_.size());
  stems_.resize(built_ == 0 ? 0 : stem_ranges_[built_ - 1].end);
}

void NodeIds::check_size(const Position& position) const {
  const std::size_t limit = limits_.max_name_size();
  if (texts_.size() <= limit && stems_.size() <= 4 * limit) return;
  throw InputError(codes::limit, position,
                   "the IDs of this node and those around it are too long; --memory raises this limit");
}

}  // namespace yamlx::aml
