from hullwise.cli import main

main()
