"""Every file here with a RUN line is a test. Folders named Inputs hold what tests share."""
import os
import shutil

import lit.formats

config.name = "jackc"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".jack", ".vm", ".ssa", ".asm", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.dirname(__file__)
config.environment["PATH"] = os.pathsep.join(
    [config.build_dir, config.llvm_tools_dir, config.environment["PATH"]])
config.substitutions += [("%project", config.project_dir), ("%build", config.build_dir)]

# A test that REQUIRES one of these is skipped without it.
config.available_features.update(filter(shutil.which, ["tmux", "xvfb-run", "xdotool"]))
