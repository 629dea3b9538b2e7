#include "validators/json_schema/kubernetes/definitions.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "validators/core/schema_file.hpp"
#include "validators/json_schema/codes.hpp"
#include "validators/text/characters.hpp"
#include "yamlx/stream/files_below.hpp"
#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/spelling_guess.hpp"
#include "yamlx/stream/wording.hpp"

namespace yamlx::json_schema {
namespace {

/// The names come from the input, which must not lead out of the folder.
bool is_safe_in_path(std::string_view name) {
  constexpr std::size_t longest_name = 253;
  return !name.empty() && name.size() <= longest_name && name[0] != '.' &&
         std::ranges::all_of(
             name, [](char byte) { return text::is_alphanumeric(byte) || byte == '.' || byte == '-'; });
}

/// Where kubeconform would look for a kind, in its own folders and in the catalog of CRDs.
std::vector<std::string> kubeconform_files(const KindName& name) {
  const std::string kind = lower_case(name.kind);
  const std::string api_version = lower_case(name.api_version);
  const std::size_t slash = api_version.find('/');
  const std::string version = api_version.substr(slash + 1);
  if (!is_safe_in_path(kind) || !is_safe_in_path(version)) return {};
  if (slash == std::string::npos) return {fmt::format("{}-{}.json", kind, version)};
  const std::string group = api_version.substr(0, slash);
  if (!is_safe_in_path(group)) return {};
  return {fmt::format("{}/{}_{}.json", group, kind, version),
          fmt::format("{}-{}-{}.json", kind, group.substr(0, group.find('.')), version)};
}

bool is_yaml_or_json(const std::filesystem::path& file) {
  const std::string extension = extension_of(file.native());
  return extension == ".yaml" || extension == ".yml" || extension == ".json";
}

/// A folder of kubeconform's has a thousand large schemas, which must not all be parsed for one unknown kind.
bool may_define_kinds(validators::SchemaFile& file) {
  if (extension_of(file.address().location) != ".json") return true;
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{R"("openapi")", R"("swagger")", R"("components")", R"("paths")",
                                              R"("definitions")", "apiextensions.k8s.io/"},
      [&file](std::string_view word) { return file.head().find(word) != std::string::npos; });
}

}  // namespace

KubernetesSources::KubernetesSources(std::span<const std::string> paths, Registry& registry) {
  for (const std::string& path : paths) {
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
      registry.context().allowed_folders().add(folders.emplace_back(path));
      continue;
    }
    validators::SchemaFile file(registry.context(), path);
    if (add_kinds(file.address(), file.forest(), registry, in_files)) continue;
    throw RunError(
        codes::bad_schema, file.start(),
        "this defines no kind; --kubernetes takes CustomResourceDefinitions, a cluster's OpenAPI document, "
        "or a folder of those or of kubeconform's schemas");
  }
}

Definitions::Definitions(const KubernetesSources& sources, Registry& registry, DiagnosticSink& problems)
    : in_files_(sources.in_files), registry_(registry), problems_(problems) {
  for (const std::string& path : sources.folders) folders_.push_back({path});
  found_.emplace(KindName{"v1", "List"}, Definition());
}

const Definition* Definitions::find(const KindName& name) {
  if (const auto known = found_.find(name); known != found_.end()) return &known->second;
  if (name == last_unknown_) return nullptr;
  std::optional<Definition> definition = with_run_errors([&] { return search(name); });
  constexpr std::string_view list = "List";
  if (!definition && name.kind.ends_with(list)) {
    const KindName item{name.api_version, name.kind.substr(0, name.kind.size() - list.size())};
    if (with_run_errors([&] { return search(item); })) definition = Definition{.item_kind = item.kind};
  }
  if (!definition) last_unknown_ = name;
  return definition ? &found_.emplace(name, std::move(*definition)).first->second : nullptr;
}

std::optional<Definition> Definitions::search(const KindName& name) {
  if (const auto known = in_files_.find(name); known != in_files_.end()) return known->second;
  for (Folder& folder : folders_) {
    if (std::optional<Definition> definition = find_by_file_name(folder, name)) return definition;
    if (!folder.unread_files)
      std::ranges::reverse(folder.unread_files.emplace(files_below(folder.path, &is_yaml_or_json)));
    for (auto& files = *folder.unread_files; !folder.kinds.contains(name) && !files.empty(); files.pop_back())
      look_into(files.back(), folder);
    if (const auto known = folder.kinds.find(name); known != folder.kinds.end()) return known->second;
  }
  return std::nullopt;
}

// "apps-v1.json" may be the schema of a kind "Apps", or the OpenAPI document of the group.
std::optional<Definition> Definitions::find_by_file_name(Folder& folder, const KindName& name) {
  for (const std::string& relative : kubeconform_files(name)) {
    const std::string path = std::filesystem::path(folder.path) / relative;
    if (std::error_code ignored; !std::filesystem::is_regular_file(path, ignored)) continue;
    const Location schema = registry_.load(DocumentAddress::of_file(path), kubeconform_rules, {}).root();
    if (schema.node->find("openapi") == nullptr && schema.node->find("swagger") == nullptr)
      return Definition{schema};
  }
  return std::nullopt;
}

// The folder may have other files too, such as templates.
void Definitions::look_into(const std::string& path, Folder& folder) try {
  validators::SchemaFile file(registry_.context(), path);
  if (may_define_kinds(file)) add_kinds(file.address(), file.forest(), registry_, folder.kinds);
} catch (const Error& error) {
  problems_.report(warning(codes::not_checked, error.diagnostic().position,
                           fmt::format("no kind is taken from {}: {}", in_quotes(path), error.what())));
}

std::string Definitions::hint_for(const KindName& name) const {
  SpellingGuess guess(name.kind);
  std::vector<std::string_view> versions;
  const auto consider = [&](const KindTable& kinds) {
    for (const auto& [known, definition] : kinds) {
      if (known.kind == name.kind) versions.emplace_back(known.api_version);
      if (known.api_version == name.api_version) guess.consider(known.kind);
    }
  };
  consider(in_files_);
  for (const Folder& folder : folders_) consider(folder.kinds);
  return versions.empty() ? guess.hint() : "; it is defined in " + listed(versions);
}

}  // namespace yamlx::json_schema
