// ci/compare, in a small repository whose "build" is the command with one quick check.

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class CiCompare : public Sandbox {
 protected:
  void SetUp() override {
    const Path builder = file("cmake", R"(#!/bin/sh
        test ! -e broken && mkdir -p build/release && cp wrapper build/release/detcert)");
    // The check that it runs is the one that its own checkout names.
    const Path wrapper = file("wrapper", R"sh(#!/bin/bash
        [[ $1 == verify ]] || exec detcert "$@"
        out=${3:-out/certificate}
        detcert verify --only "$(cat checks)" --out "$out" || exit
        sed -i "s/\"commit\": .*/\"commit\": \"$(git describe --always --dirty --abbrev=40)\",/" \
          "$out/certificate.json")sh");
    ASSERT_TRUE(in(".", "chmod +x " + builder.string() + ' ' + wrapper.string() + R"(
        git init -q clone; cd clone; mkdir -p ci/tools; cp ../wrapper .
        cp "$SOURCE"/ci/{compare,certify} ci; cp "$SOURCE/ci/tools/setup.sh" ci/tools
        printf 'build\nout\n' > .gitignore; echo znd.jump > checks
        touch broken; git add .; git commit -qm broken; git tag broken
        git rm -q broken; git commit -qm base; git tag base
        git commit -qm change --allow-empty)")
                    .ended(0));
  }

  [[nodiscard]] Finished in(const std::string& place, const std::string& lines) const {
    return shell(
        "export PATH=$PWD:$PATH DETCERT_SKIP_INSTALL=1 GIT_{AUTHOR,COMMITTER}_NAME=test "
        "GIT_{AUTHOR,COMMITTER}_EMAIL=test@example.org; unset ${!GIT_DIR*} ${!GIT_INDEX*}; cd " +
        place + " && " + lines);
  }
};

TEST_F(CiCompare, KeepsTheUsersFilesAndTrustsNoEarlierCheckout) {
  EXPECT_TRUE(in("clone", R"(mkdir -p out/certificate; echo mine > out/certificate/notes
      git worktree add -q --detach build/base base; echo znd.limits > build/base/checks
      ci/compare base)")
                  .ended(0, "Every claim that held still holds"));
  EXPECT_TRUE(holds("clone/out/certificate/notes", "mine"));
  EXPECT_TRUE(holds("clone/build/base/checks", "znd.limits"));
  EXPECT_TRUE(in(".", "mv clone moved; cd moved; echo znd.limits > checks; ci/compare HEAD")
                  .ended(1, "gone"));
}

TEST_F(CiCompare, LeavesHeadAloneFromAHookInALinkedWorktree) {
  EXPECT_TRUE(in("clone", R"(git init -q --bare ../remote; git worktree add -q -b topic ../linked
      printf '#!/bin/sh\nci/compare base' > .git/hooks/pre-push; chmod +x .git/hooks/pre-push
      cd ../linked; git push -q ../remote topic && git symbolic-ref HEAD)")
                  .ended(0, "refs/heads/topic"));
  EXPECT_TRUE(holds("linked/out/comparison.md", "still holds"));
}

TEST_F(CiCompare, PassesTheChangeThatMendsABaseWhichDoesNotBuild) {
  EXPECT_TRUE(in("clone", "ci/compare broken").ended(0, "Nothing was compared"));
  EXPECT_TRUE(in("clone", "echo slip > checks; ci/compare broken").ended(1));
}

}  // namespace
}  // namespace detcert
