from suimon.cli._app import main

main()
