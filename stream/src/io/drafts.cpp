#include "io/drafts.hpp"

#include <fmt/core.h>
#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace yamlx {
namespace {

constexpr const char* access_list = "system.posix_acl_access";

/// False if the access list is not among those that could be copied.
bool copy_attributes(const std::filesystem::path& from, int to) {
  ::fremovexattr(to, access_list);  // the draft may have inherited one from its folder
  std::string names(XATTR_LIST_MAX, '\0');
  std::string value(XATTR_SIZE_MAX, '\0');
  names.resize(
      static_cast<std::size_t>(std::max<ssize_t>(::listxattr(from.c_str(), names.data(), names.size()), 0)));
  for (std::size_t start = 0; start < names.size(); start = names.find('\0', start) + 1) {
    const std::string_view name = &names[start];
    // The others, such as capabilities and signatures, vouch for the old content.
    if (name != access_list && name != "security.selinux" && !name.starts_with("user.")) continue;
    const ssize_t size = ::getxattr(from.c_str(), name.data(), value.data(), value.size());
    const bool is_copied =
        size >= 0 && ::fsetxattr(to, name.data(), value.data(), static_cast<std::size_t>(size), 0) == 0;
    if (!is_copied && name == access_list) return false;
  }
  return true;
}

}  // namespace

std::string draft_name(std::uint64_t token) {
  return fmt::format(".yamlx-{:08x}.tmp", token);
}

// Only root can give a file away, and only to one of the user's groups. Whoever gets the file in their place
// gains no rights by that.
bool copy_access(const std::filesystem::path& from, int to) {
  struct stat old {};
  if (::stat(from.c_str(), &old) != 0) return true;
  mode_t mode = old.st_mode & ALLPERMS;
  if (::fchown(to, old.st_uid, old.st_gid) != 0) {
    mode &= ~static_cast<mode_t>(S_ISUID | S_ISGID);
    const mode_t group_as_others = (mode & S_IRWXO) << 3U;
    if (::fchown(to, static_cast<uid_t>(-1), old.st_gid) != 0)
      mode &= ~static_cast<mode_t>(S_IRWXG) | group_as_others;
  }
  return copy_attributes(from, to) && ::fchmod(to, mode) == 0;
}

}  // namespace yamlx
