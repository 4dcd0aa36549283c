#!/usr/bin/env node
require("wdl-lint/bin");
