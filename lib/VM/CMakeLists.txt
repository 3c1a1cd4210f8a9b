jackc_add_part(VM USES Support)
