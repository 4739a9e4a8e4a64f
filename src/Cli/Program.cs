using System.CommandLine;

var root = new RootCommand("Goodness-of-fit monitoring for streaming detector data.");
return await root.Parse(args).InvokeAsync();
