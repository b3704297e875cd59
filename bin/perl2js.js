#!/usr/bin/env node
import("../dist/perl2js.mjs");
