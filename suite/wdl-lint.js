#!/usr/bin/env node
import "wdl-lint/bin";
